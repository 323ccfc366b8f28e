// The methods of IEEE 1800-2017, 6.16. Icarus 11 lacks them, so the output is worked out from the standard.
module top;
  parameter string NUMBER = "42 apples";
  parameter string NONE = "";
  localparam string JOINED = {"a", NONE, "b", NONE};
  localparam int PARSED = NUMBER.atoi();
  string s, list[2];
  int calls;

  function string counted(string text);
    calls++;
    return text;
  endfunction
  function int three;
    return 3;
  endfunction

  task read(string text);
    $display("[%s] %0d %0h %0o %0b %g", text, text.atoi(), text.atohex(), text.atooct(), text.atobin(), text.atoreal());
  endtask

  initial begin
    s = "@AZ[`az{ 09\301\341";
    $display("%0d %0d", s.toupper() == "@AZ[`AZ{ 09\301\341", s.tolower() == "@az[`az{ 09\301\341");
    s = "abc";
    $display("%0d %0d %0d %0d", s.compare("abc"), s.compare("b") < 0, s.compare("ab") > 0, s.compare("ABC") > 0);
    $display("%0d %0d", s.icompare("ABC"), s.icompare(counted("B")) < 0);
    $display("%s %0d", counted("mixed Case").toupper(), calls);
    s.putc(1, "X");
    s.putc(7, "Y");
    s.putc(0, 0);
    $display("%s %0d", s, $bits(s));

    read("1_01");
    read("1289aFg");
    read("1.5e2x");
    read("10em");
    read("1x");
    read("");
    s = "-17";
    $display("%0d", s.atoi());

    s.itoa(-120);
    list[0].hextoa(32'hdead_beef);
    list[1].octtoa(64);
    $display("%s %s %s", s, list[0], list[1]);
    s.bintoa(5);
    list[0].realtoa(2.25);
    $display("%s %s", s, list[0]);
    $display("%0d %0d %c %0d", PARSED, NUMBER.len(), NUMBER[3], three);
    $display("[%s] %0d", JOINED, {NONE, NONE} == "");
  end
endmodule
