# A closed knight's tour of the chessboard: a Hamiltonian cycle in the graph of the knight's moves.
package require minlob

set size 8
set g [minlob::graph create]
for {set row 0} {$row < $size} {incr row} {
    for {set column 0} {$column < $size} {incr column} {
        foreach {down right} {1 2 2 1 1 -2 2 -1} {
            set toRow [expr {$row + $down}]
            set toColumn [expr {$column + $right}]
            if {$toRow < $size && $toColumn >= 0 && $toColumn < $size} {
                $g arc insert $row,$column $toRow,$toColumn
                $g arc insert $toRow,$toColumn $row,$column
            }
        }
    }
}

set result [minlob::hampath $g -cycle 1 -from 0,0]
set tour [dict get $result path]
puts "a closed tour of [llength $tour] squares ([minlob::verify $g $result])"
for {set row 0} {$row < $size} {incr row} {
    for {set column 0} {$column < $size} {incr column} {
        puts -nonewline [format %4d [expr {[lsearch $tour $row,$column] + 1}]]
    }
    puts ""
}
$g destroy
