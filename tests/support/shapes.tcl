# Random samples of about n nodes, shaped so that the later stages of the search have work to do.
namespace eval shapes {
    variable all {road cubic glued triangles covers layers dense}
}

proc oneOf {items} {
    lindex $items [randomBelow [llength $items]]
}

proc chance {probability} {
    expr {rand() < $probability}
}

# Makes each edge two arcs, or at the chance `oneWay` one.
proc shapes::orient {edges oneWay} {
    concat {*}[lmap {u v} $edges {
        expr {[chance $oneWay] ? [shuffled [list $u $v]] : [list $u $v $v $u]}
    }]
}

proc shapes::shifted {arcs by} {
    lmap v $arcs {expr {$v + $by}}
}

# A grid with gaps and some diagonals.
proc shapes::road {n} {
    set width [expr {2 + [randomBelow [expr {int(sqrt($n))}]]}]
    set kept [oneOf {0.65 0.75 0.85}]
    set diagonal [oneOf {0 0.1 0.3}]
    set edges {}
    foreach u [range $n] {
        foreach {right down odds} [list 1 0 $kept 0 1 $kept 1 1 $diagonal] {
            set v [expr {$u + $right + $down * $width}]
            if {$v < $n && $u % $width + $right < $width && [chance $odds]} {
                lappend edges $u $v
            }
        }
    }
    list $n [orient $edges [oneOf {0 0.03 0.1 0.3}]]
}

# Degree three, with some edges split by a node.
proc shapes::cubic {size} {
    set split [oneOf {0.15 0.3 0.5}]
    set n [expr {2 * max(1, int($size / (2 + 3 * $split)))}]
    set edges {}
    foreach {u v} [shuffled [concat {*}[lrepeat 3 [range $n]]]] {
        if {[chance $split]} {
            lappend edges $u $n
            set u $n
            incr n
        }
        lappend edges $u $v
    }
    list $n [orient $edges [oneOf {0 0.05 0.15 0.3}]]
}

# Small blocks, each tied to the earlier ones by a few edges.
proc shapes::glued {size} {
    set n 0
    set arcs {}
    set oneWay [oneOf {0 0.1 0.4}]
    while {$n < $size} {
        lassign [[oneOf {road cubic triangles covers}] [expr {4 + [randomBelow 12]}]] order block
        lappend arcs {*}[shifted $block $n]
        foreach _ [range [expr {$n ? 1 + [randomBelow 3] : 0}]] {
            set tie [list [randomBelow $n] [expr {$n + [randomBelow $order]}]]
            lappend arcs {*}[orient $tie $oneWay]
        }
        incr n $order
    }
    list $n $arcs
}

# Short cycles tied by paths, where the relaxation likes halves.
proc shapes::triangles {size} {
    set n 0
    set arcs {}
    set oneWay [oneOf {0 0.1 0.5}]
    while {$n < 0.7 * $size} {
        set length [oneOf {3 3 3 4 5}]
        set twoWay [expr {![chance $oneWay]}]
        foreach i [range $length] {
            set arc [shifted [list $i [expr {($i + 1) % $length}]] $n]
            lappend arcs {*}$arc {*}[expr {$twoWay ? [lreverse $arc] : {}}]
        }
        incr n $length
    }
    foreach {u v} [lrange [shuffled [range $n]] [expr {$n % 2}] end] {
        set tie [list $u $v]
        if {[chance 0.8]} {
            set tie [list $u $n $n $v]
            incr n
        }
        lappend arcs {*}[orient $tie [expr {$oneWay / 2.0}]]
    }
    list $n $arcs
}

# Two cycle covers of short reach: the matching is perfect, and its cycles are hard to join.
proc shapes::covers {n} {
    set reach [oneOf {3 5 9}]
    set arcs {}
    foreach _ {first second} {
        set keyed [lmap v [range $n] {list $v [expr {$v + $reach * rand()}]}]
        foreach u [range $n] pair [lsort -real -index 1 $keyed] {
            lappend arcs $u [lindex $pair 0]
        }
    }
    list $n [concat $arcs [randomArcs $n [oneOf {0.1 0.2 0.4}] 0.5]]
}

# Clusters with over eight arcs a node, to which sparse blocks are tied by a few of their nodes.
proc shapes::dense {size} {
    set n 0
    set edges {}
    set hubs {}
    while {$n < 0.6 * $size} {
        set order [expr {min($size - 2, 12 + [randomBelow 14])}]
        # The first nodes share no edge, so they may outnumber their neighbours.
        set apart [expr {int($order * [oneOf {0 0.4 0.5 0.6}])}]
        foreach u [range $order] {
            foreach v [expr {$u < $apart ? {} : [range $u]}] {
                lappend edges {*}[expr {[chance 0.9] ? [shifted [list $u $v] $n] : {}}]
            }
        }
        set ports [lmap _ [range [oneOf {2 3 6}]] {expr {$n + [randomBelow $order]}}]
        lappend edges {*}[expr {$n ? [list [oneOf $hubs] [oneOf $ports]] : {}}]
        lappend hubs {*}$ports
        incr n $order
    }
    set arcs {}
    while {$n < $size} {
        lassign [[oneOf {triangles covers}] [oneOf {3 3 5 8}]] order block
        lappend arcs {*}[shifted $block $n]
        foreach _ [range [oneOf {2 3}]] {
            lappend edges [oneOf $hubs] [expr {$n + [randomBelow $order]}]
        }
        incr n $order
    }
    list $n [concat $arcs [orient $edges [oneOf {0 0.1 0.3}]]]
}

# Nearly acyclic.
proc shapes::layers {n} {
    set arcs [concat {*}[lmap {u v} [randomArcs $n 1.5 0] {lsort -integer [list $u $v]}]]
    list $n [concat $arcs [randomArcs $n [oneOf {0 0.1 0.4}] 1]]
}

# Adds pendant paths, and cycles that nothing enters.
proc shapes::decorated {sample} {
    lassign $sample n arcs
    set core $n
    foreach _ [range [expr {[oneOf {0 0 1 3}] * (1 + $core / 40)}]] {
        lappend arcs {*}[orient [list [randomBelow $n] $n] 0.2]
        incr n
    }
    foreach _ [range [oneOf {0 0 0 1 2}]] {
        lappend arcs {*}[shifted [oneOf {{0 1 1 0 1 2 2 1} {0 1 1 2 2 0}}] $n]
        foreach _ [range [oneOf {1 2 3}]] {
            lappend arcs [expr {$n + [randomBelow 3]}] [randomBelow $core]
        }
        incr n 3
    }
    list $n $arcs
}

proc shapes::sample {least most} {
    variable all
    decorated [[oneOf $all] [expr {int($least * (double($most) / $least) ** rand())}]]
}
