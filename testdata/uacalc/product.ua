<?xml version="1.0"?>
<algebra>
  <productAlgebra>
    <algName>Z2 x Z3</algName>
    <cardinality>6</cardinality>
    <factors>
      <factor>
        <basicAlgebra>
          <algName>Z2</algName>
          <cardinality>2</cardinality>
          <operations>
            <op>
              <opSymbol>
                <opName>minus</opName>
                <arity>2</arity>
              </opSymbol>
              <opTable>
                <intArray>
                  <row r="[0]">0,1</row>
                  <row r="[1]">1,0</row>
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
      </factor>
      <factor>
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
      </factor>
    </factors>
  </productAlgebra>
</algebra>
