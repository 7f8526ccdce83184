# Writes finite groups, semigroups, magmas and rings for qfdef.
#
#   gap> Read( "qfdef.g" );
#   gap> QfdefWrite( "s3.g", SymmetricGroup( 3 ) );
#   gap> QfdefWrite( "order8.g", AllSmallGroups( 8 ) );
#
# To ask about a relation that GAP computes, add it to the record first:
#
#   gap> G := SymmetricGroup( 4 );;
#   gap> A := QfdefRecord( G );;
#   gap> A.relations.conjugate := QfdefRelation( G, 2, { x, y } -> IsConjugate( G, x, y ) );;
#   gap> QfdefWrite( "s4.g", A );

# The names that GAP prints, or the positions 1 to n if those do not tell the elements apart.
QfdefNames := function( elements )
  local names;
  names := List( elements, x -> NormalizedWhitespace(
    Filtered( ReplacedString( String( x ), "<identity> of ...", "id" ), c -> c >= ' ' ) ) );
  if IsDuplicateFree( names ) and not "<object>" in names then
    return names;
  fi;
  return List( [ 1 .. Length( elements ) ], String );
end;

# The record of A, with the operations of its category:
#   *, inv and e for a group;  * and e for a monoid;  * for a semigroup or a magma;
#   +, -, zero and * for a ring, and one if it is a ring with one.
QfdefRecord := function( A )
  local elements, position, table, operations, name;
  if not IsMagma( A ) or not IsFinite( A ) then
    Error( "<A> must be a finite group, semigroup, magma or ring" );
  fi;
  elements := AsSSortedList( A );
  position := x -> Position( elements, x );
  table := f -> List( elements, x -> List( elements, y -> position( f( x, y ) ) ) );
  operations := rec( ("*") := table( \* ) );
  if IsAdditiveGroup( A ) then
    operations.("+") := table( \+ );
    operations.("-") := List( elements, x -> position( -x ) );
    operations.zero := position( Zero( A ) );
    if IsMagmaWithOne( A ) then
      operations.one := position( One( A ) );
    fi;
  elif IsMagmaWithOne( A ) then
    operations.e := position( One( A ) );
    if IsMagmaWithInverses( A ) then
      operations.inv := List( elements, x -> position( x ^ -1 ) );
    fi;
  fi;
  name := "";
  if HasName( A ) then
    name := Name( A );
  fi;
  return rec( qf := 1, name := name, elements := QfdefNames( elements ),
              operations := operations, relations := rec( ) );
end;

# The relation on A that holds where test, a function of that many elements, returns true.
QfdefRelation := function( A, arity, test )
  local elements;
  elements := AsSSortedList( A );
  return rec( arity := arity, tuples := Filtered(
    Tuples( [ 1 .. Length( elements ) ], arity ), t -> CallFuncList( test, elements{ t } ) ) );
end;

# Writes a structure, a record, or a list of those, to the file of this name.
QfdefWrite := function( file, structures )
  local out, A;
  if not IsList( structures ) then
    structures := [ structures ];
  fi;
  structures := List( structures, function( A )
    if IsRecord( A ) then
      return A;
    fi;
    return QfdefRecord( A );
  end );
  out := OutputTextFile( file, false );
  if out = fail then
    Error( "cannot write to ", file );
  fi;
  SetPrintFormattingStatus( out, false );
  AppendTo( out, "structures := [ ];;\n" );
  for A in structures do
    AppendTo( out, "Add( structures, ", A, " );\n" );
  od;
  CloseStream( out );
end;
