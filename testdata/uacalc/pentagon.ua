<?xml version="1.0"?>
<algebra>
  <basicAlgebra>
    <algName>N5</algName>
    <desc>The pentagon: bot, a below b, c beside them, top.</desc>
    <cardinality>5</cardinality>
    <universe>
      <elem>bot</elem>
      <elem>a</elem>
      <elem>b</elem>
      <elem>c</elem>
      <elem>top</elem>
    </universe>
    <operations>
      <op>
        <opSymbol>
          <opName>join</opName>
          <arity>2</arity>
        </opSymbol>
        <opTable>
          <intArray>
            <row r="[0]">0,1,2,3,4</row>
            <row r="[1]">1,1,2,4,4</row>
            <row r="[2]">2,2,2,4,4</row>
            <row r="[3]">3,4,4,3,4</row>
            <row r="[4]">4,4,4,4,4</row>
          </intArray>
        </opTable>
      </op>
      <op>
        <opSymbol>
          <opName>meet</opName>
          <arity>2</arity>
        </opSymbol>
        <opTable>
          <intArray>
            <row r="[0]">0,0,0,0,0</row>
            <row r="[1]">0,1,1,0,1</row>
            <row r="[2]">0,1,2,0,2</row>
            <row r="[3]">0,0,0,3,3</row>
            <row r="[4]">0,1,2,3,4</row>
          </intArray>
        </opTable>
      </op>
    </operations>
  </basicAlgebra>
</algebra>
