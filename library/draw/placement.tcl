# Where the nodes of a picture go: igraph lays out each connected piece, and the pieces are shelved.

namespace eval ::minlob::internal::draw {
    # A dict from each node to its neighbours and the length of the spring to each. Unused arcs are
    # slack, the more so the more there are, so that the solution shapes the picture.
    proc Springs {nodes scene others} {
        set springs [dict create]
        foreach node $nodes {
            dict set springs $node {}
        }
        set density [expr {double([dict size $others]) / max(1, [llength $nodes])}]
        set side [expr {sqrt([llength $nodes])}]
        set slack [expr {max(1, min(0.6 * $side, 1 + $side * (0.04 + 0.16 * $density)))}]
        if {[dict get $scene kind] eq "none"} {
            set slack [expr {1 + sqrt($density)}]
        }
        foreach arc [dict keys $others] {
            dict set springs {*}$arc $slack
            dict set springs {*}[lreverse $arc] $slack
        }
        foreach {tail head -} [dict get $scene steps] {
            dict set springs $tail $head 1
            dict set springs $head $tail 1
        }
        return $springs
    }

    # The piece of `start`, as its width, its height and a flat list of node, x and y.
    proc Piece {springs start numberName} {
        upvar 1 $numberName number
        set members [list $start]
        set number($start) 0
        lassign {} ends lengths
        for {set i 0} {$i < [llength $members]} {incr i} {
            dict for {neighbour length} [dict get $springs [lindex $members $i]] {
                if {![info exists number($neighbour)]} {
                    set number($neighbour) [llength $members]
                    lappend members $neighbour
                }
                if {$number($neighbour) > $i} {
                    lappend ends $i $number($neighbour)
                    lappend lengths $length
                }
            }
        }
        set points [layout [llength $members] $ends $lengths]
        set xs [lsort -real [lmap {x y} $points {set x}]]
        set ys [lsort -real [lmap {x y} $points {set y}]]
        set places {}
        foreach node $members {x y} $points {
            lappend places $node [expr {$x - [lindex $xs 0]}] [expr {$y - [lindex $ys 0]}]
        }
        list [expr {[lindex $xs end] - [lindex $xs 0] + 1}] \
            [expr {[lindex $ys end] - [lindex $ys 0] + 1}] $places
    }

    # Returns the width, the height and a dict from node to point. An arc is about `unit` long.
    proc placement {nodes scene others unit margin} {
        set springs [Springs $nodes $scene $others]
        lassign {{} 0 1} pieces area width
        foreach node $nodes {
            if {![info exists number($node)]} {
                lappend pieces [set piece [Piece $springs $node number]]
                set area [expr {$area + [lindex $piece 0] * [lindex $piece 1]}]
                set width [expr {max($width, [lindex $piece 0])}]
            }
        }
        set shelfWidth [expr {$width > 0.8 * sqrt($area) ? $width : 1.3 * sqrt($area)}]
        lassign {{} 0 0 1} points left top bottom
        foreach piece [lsort -real -decreasing -index 1 $pieces] {
            lassign $piece pieceWidth pieceHeight places
            if {$left + $pieceWidth > $shelfWidth} {
                lassign [list 0 $bottom] left top
            }
            foreach {node x y} $places {
                dict set points $node [list [expr {$margin + $unit * ($left + $x)}] \
                    [expr {$unit * ($top + $y + 0.5)}]]
            }
            set left [expr {$left + $pieceWidth}]
            set width [expr {max($width, $left)}]
            set bottom [expr {max($bottom, $top + $pieceHeight)}]
        }
        list [expr {2 * $margin + $unit * ($width - 1)}] [expr {$unit * $bottom}] $points
    }
}
