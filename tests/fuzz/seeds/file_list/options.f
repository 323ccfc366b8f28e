# comment
a.v "b c.sv" $A.v ${A}.v $(A).v \
-DDELAY=#1 +define+S="a b" +incdir+a+b -y lib -Ia
-f list.f
