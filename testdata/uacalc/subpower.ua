<?xml version="1.0"?>
<algebra>
  <subAlgebra>
    <algName>diagonal of Z3</algName>
    <cardinality>3</cardinality>
    <superAlgebra>
      <powerAlgebra>
        <algName>Z3 squared</algName>
        <cardinality>9</cardinality>
        <power>2</power>
        <root>
          <basicAlgebra>
            <algName>Z3</algName>
            <cardinality>3</cardinality>
            <operations>
              <op>
                <opSymbol>
                  <opName>minus</opName>
                  <arity>2</arity>
                </opSymbol>
                <opTable>
                  <intArray>
                    <row r="[0]">0,2,1</row>
                    <row r="[1]">1,0,2</row>
                    <row r="[2]">2,1,0</row>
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
        </root>
      </powerAlgebra>
    </superAlgebra>
    <subUniverse>
      <intArray>
        0,4,8
      </intArray>
    </subUniverse>
  </subAlgebra>
</algebra>
