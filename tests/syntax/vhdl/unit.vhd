-- Uses each construct that GHDL's Verilog writer gets wrong.
library ieee, support;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use support.steps.all;

entity Unit is
  port (clk, rst : in std_logic;
        input : in unsigned(2 downto 0);
        a, b : in signed(7 downto 0);
        output : out signed(7 downto 0);
        count : out unsigned(3 downto 0);
        wide : out std_logic_vector(39 downto 0);
        pair : out std_logic_vector(1 downto 0));
  attribute keep : string;
  attribute keep of rst : signal is "true";
end;

architecture rtl of Unit is
  signal reg : unsigned(3 downto 0) := "0101";
begin
  process (clk, rst) begin
    if rst = '1' then reg <= (others => '0');
    elsif rising_edge(clk) then reg <= reg + step;
    end if;
  end process;
  count <= reg;

  process (input, a, b) begin
    case input is
      when "000" => output <= a / b;
      when "001" => output <= a mod b;
      when "010" => output <= a rem b;
      when "011" => output <= shift_right(a, 2);
      when "100" => output <= abs a;
      when "101" => output <= signed(rotate_left(unsigned(a), to_integer(unsigned(b(2 downto 0)))));
      when others => output <= x"55";
    end case;
  end process;

  process (input, a)
    constant ones : std_logic_vector(3 downto 0) := "1111";
    variable word : std_logic_vector(39 downto 0);
    variable i, j : natural range 0 to 7;
  begin
    i := to_integer(input);
    j := to_integer(input(1 downto 0));
    word := x"123456789a";
    word(4 * i + 3 downto 4 * i) := ones;
    wide <= word;
    pair <= std_logic_vector(a(2 * j + 1 downto 2 * j));
  end process;
end;
