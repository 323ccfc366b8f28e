package steps is
  constant step : natural := 3;
end;
