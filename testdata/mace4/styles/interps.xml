<?xml version="1.0" encoding="ISO-8859-1"?>

<!DOCTYPE interps SYSTEM "interp3.dtd">

<?xml-stylesheet type="text/xsl" href="interp3.xsl"?>

<interps>

<heading><![CDATA[
Mace4 (64) version 2017-11A (CIIRC), November 2017.
Process 26132 was started by user on host,
Mon Dec 21 12:51:43 2026
The command was "mace4 -f theory.in".
]]></heading>

<input><![CDATA[
formulas(assumptions).
x \ x = 2.
x != y -> x \ y = x.
-0 = 1.
-1 = 2.
-2 = 0.
x' = --x.
x <= y <-> x \ y = 2.
"is (odd), 50%"(x) <-> x = 1.
B(x,y,z) <-> x = y & y != z.
m(x,y,z) = (x \ y) \ z.
c1 = 2.
P.
(exists x "is (odd), 50%"(x')).
(all x exists y x \ y != 1).
end_of_list.
]]></input>

  <interp size="3" number="1" seconds="0">

    <op0 type="function">
      <sym><![CDATA[c1]]></sym>
      <v>2</v>
    </op0>

    <op0 type="function">
      <sym><![CDATA[c2]]></sym>
      <v>2</v>
    </op0>

    <op0 type="relation">
      <sym><![CDATA[P]]></sym>
      <v>1</v>
    </op0>

    <op1 type="function">
        <sym><![CDATA[-]]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>1</v><v>2</v><v>0</v></row>
    </op1>

    <op1 type="function">
        <sym><![CDATA[']]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>2</v><v>0</v><v>1</v></row>
    </op1>

    <op1 type="function">
        <sym><![CDATA[f1]]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>0</v><v>1</v><v>0</v></row>
    </op1>

    <op1 type="relation">
        <sym><![CDATA["is (odd), 50%"]]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>0</v><v>1</v><v>0</v></row>
    </op1>

    <op2 type="relation">
        <sym><![CDATA[<=]]></sym>
        <head>        <i>0</i><i>1</i><i>2</i></head>
        <row><i>0</i> <v>1</v><v>0</v><v>0</v></row>
        <row><i>1</i> <v>0</v><v>1</v><v>0</v></row>
        <row><i>2</i> <v>1</v><v>1</v><v>1</v></row>
    </op2>

    <op2 type="function">
        <sym><![CDATA[\]]></sym>
        <head>        <i>0</i><i>1</i><i>2</i></head>
        <row><i>0</i> <v>2</v><v>0</v><v>0</v></row>
        <row><i>1</i> <v>1</v><v>2</v><v>1</v></row>
        <row><i>2</i> <v>2</v><v>2</v><v>2</v></row>
    </op2>

    <opn type="function" arity="3">
      <sym><![CDATA[m]]></sym>
      <tupval> <tup><i>0</i><i>0</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>2</i></tup>   <v>2</v> </tupval>
    </opn>

    <opn type="relation" arity="3">
      <sym><![CDATA[B]]></sym>
      <tupval> <tup><i>0</i><i>0</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>1</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>1</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
    </opn>
  </interp>

  <interp size="3" number="2" seconds="0">

    <op0 type="function">
      <sym><![CDATA[c1]]></sym>
      <v>2</v>
    </op0>

    <op0 type="function">
      <sym><![CDATA[c2]]></sym>
      <v>2</v>
    </op0>

    <op0 type="relation">
      <sym><![CDATA[P]]></sym>
      <v>1</v>
    </op0>

    <op1 type="function">
        <sym><![CDATA[-]]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>1</v><v>2</v><v>0</v></row>
    </op1>

    <op1 type="function">
        <sym><![CDATA[']]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>2</v><v>0</v><v>1</v></row>
    </op1>

    <op1 type="function">
        <sym><![CDATA[f1]]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>0</v><v>1</v><v>1</v></row>
    </op1>

    <op1 type="relation">
        <sym><![CDATA["is (odd), 50%"]]></sym>
        <head><i>0</i><i>1</i><i>2</i></head>
        <row> <v>0</v><v>1</v><v>0</v></row>
    </op1>

    <op2 type="relation">
        <sym><![CDATA[<=]]></sym>
        <head>        <i>0</i><i>1</i><i>2</i></head>
        <row><i>0</i> <v>1</v><v>0</v><v>0</v></row>
        <row><i>1</i> <v>0</v><v>1</v><v>0</v></row>
        <row><i>2</i> <v>1</v><v>1</v><v>1</v></row>
    </op2>

    <op2 type="function">
        <sym><![CDATA[\]]></sym>
        <head>        <i>0</i><i>1</i><i>2</i></head>
        <row><i>0</i> <v>2</v><v>0</v><v>0</v></row>
        <row><i>1</i> <v>1</v><v>2</v><v>1</v></row>
        <row><i>2</i> <v>2</v><v>2</v><v>2</v></row>
    </op2>

    <opn type="function" arity="3">
      <sym><![CDATA[m]]></sym>
      <tupval> <tup><i>0</i><i>0</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>2</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>0</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>1</i></tup>   <v>2</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>2</i></tup>   <v>2</v> </tupval>
    </opn>

    <opn type="relation" arity="3">
      <sym><![CDATA[B]]></sym>
      <tupval> <tup><i>0</i><i>0</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>1</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>0</i><i>0</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>1</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>0</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>0</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>1</i><i>2</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>1</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>0</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>0</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>1</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>1</i><i>2</i></tup>   <v>0</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>0</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>1</i></tup>   <v>1</v> </tupval>
      <tupval> <tup><i>2</i><i>2</i><i>2</i></tup>   <v>0</v> </tupval>
    </opn>
  </interp>

</interps>
