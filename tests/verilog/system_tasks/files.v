module files;
  integer file, channel, count, a, b;
  reg [8*8:1] line;
  reg [8*80:1] message;
  reg [15:0] pair;
  reg [11:0] words[0:2];
  initial begin
    channel = $fopen("files.txt");
    $fdisplay(channel | 1, "%0d %h", 12, 8'hab);
    $fwrite(channel, "a line that is long\n");
    $fstrobe(channel, "end");
    #1 $fclose(channel);
    file = $fopen("files.txt", "a");
    $fwrite(file, "!");
    $fclose(file);
    file = $fopen("files.txt", "r");
    $display("%h %h", channel, file);
    count = $fscanf(file, "%d %h\n", a, b);
    $display(count, a, b, $ftell(file));
    while (!$feof(file)) begin
      count = $fgets(line, file);
      $display(count, " [%0s]", line);
    end
    $display($fgetc(file), $rewind(file));
    a = $fgetc(file);
    count = $ungetc(57, file);
    count = $fread(pair, file);
    $display(a, count, " %s", pair);
    count = $fread(words, file, 1);
    $display(count, " %h %h %h", words[0], words[1], words[2]);
    count = $fseek(file, -1, 2);
    count = $fread(pair, file);
    $display(count, " %s", pair);
    $fclose(file);
    file = $fopen("absent/file", "r");
    count = $ferror(file, message);
    $display(file, count, " %0s", message);
  end
endmodule
