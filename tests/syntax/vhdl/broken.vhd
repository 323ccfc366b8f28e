entity broken is end;
architecture rtl of broken is begin
  y <= 1;
end;
