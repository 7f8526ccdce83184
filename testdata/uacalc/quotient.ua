<?xml version="1.0"?>
<algebra>
  <quotientAlgebra>
    <algName>Z4 by its halves</algName>
    <cardinality>2</cardinality>
    <superAlgebra>
      <basicAlgebra>
        <algName>Z4</algName>
        <cardinality>4</cardinality>
        <operations>
          <op>
            <opSymbol>
              <opName>minus</opName>
              <arity>2</arity>
            </opSymbol>
            <opTable>
              <intArray>
                <row r="[0]">0,3,2,1</row>
                <row r="[1]">1,0,3,2</row>
                <row r="[2]">2,1,0,3</row>
                <row r="[3]">3,2,1,0</row>
              </intArray>
            </opTable>
          </op>
          <op>
            <opSymbol>
              <opName>zero</opName>
              <arity>0</arity>
            </opSymbol>
            <opTable>
              <intArray>
                <row>0</row>
              </intArray>
            </opTable>
          </op>
        </operations>
      </basicAlgebra>
    </superAlgebra>
    <congruence>
      <partition>
        |0,2|1,3|
      </partition>
      <intArray>
        -2,-2,0,1
      </intArray>
    </congruence>
  </quotientAlgebra>
</algebra>
