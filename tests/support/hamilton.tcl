# Graphs and a brute-force answer for the tests of Hamiltonian paths.

proc bothWays {edges} {
    concat $edges [lreverse $edges]
}

proc ringArcs {nodes} {
    concat {*}[lmap u $nodes v [concat [lrange $nodes 1 end] [lindex $nodes 0]] {list $u $v}]
}

proc petersenSample {n step} {
    set edges [ringArcs [range $n]]
    foreach i [range $n] {
        lappend edges $i [expr {$n + $i}] [expr {$n + $i}] [expr {$n + ($i + $step) % $n}]
    }
    list [expr {2 * $n}] [bothWays $edges]
}

# The cells of a board, joined by these moves and their opposites.
proc boardSample {rows columns {moves {0 1 1 0}}} {
    set edges {}
    foreach cell [range [expr {$rows * $columns}]] {
        foreach {down right} $moves {
            set row [expr {$cell / $columns + $down}]
            set column [expr {$cell % $columns + $right}]
            if {$row < $rows && $column >= 0 && $column < $columns} {
                lappend edges $cell [expr {$row * $columns + $column}]
            }
        }
    }
    list [expr {$rows * $columns}] [bothWays $edges]
}

proc plantedSample {n degree twoWay} {
    set ring [ringArcs [shuffled [range $n]]]
    if {$twoWay} {
        set ring [bothWays $ring]
    }
    list $n [concat $ring [randomArcs $n $degree $twoWay]]
}

# Unions of a few random cycle covers, which no simple obstacle decides.
proc coverSamples {seed count least most} {
    seedRandom $seed
    lmap _ [range $count] {
        set n [expr {$least + [randomBelow [expr {$most - $least + 1}]]}]
        set twoWay [randomBelow 2]
        set arcs {}
        foreach _ [range [expr {2 + ([randomBelow 4] == 0)}]] {
            foreach u [range $n] v [shuffled [range $n]] {
                if {!$twoWay || rand() < 0.85} {
                    lappend arcs $u $v
                }
            }
        }
        list $n [expr {$twoWay ? [bothWays $arcs] : $arcs}]
    }
}

# Whether there is a path or a cycle with these options of minlob::hampath.
proc hasTour {n arcs options} {
    set options [dict merge {-from -1 -to -1 -cycle 0} $options]
    lassign [dict values $options] from to cycle
    if {$cycle && ($from < 0 || $to < 0)} {
        # The new node n takes over the arcs that enter node 0.
        set opened [concat {*}[lmap {u v} $arcs {list $u [expr {$v == 0 ? $n : $v}]}]]
        return [expr {$n > 1 && [hasTour [expr {$n + 1}] $opened [list -from 0 -to $n]]}]
    }
    set closes 0
    set kept {}
    foreach {u v} $arcs {
        set closes [expr {$closes || ($u == $to && $v == $from && $u != $v)}]
        if {$u != $to && $v != $from} {
            lappend kept $u $v
        }
    }
    expr {($closes || !$cycle) && [oracle::leaves $n $kept paths] == 1}
}

# A question of each kind, with random ends.
proc tourQuestions {n} {
    set from [list -from [randomBelow $n]]
    set to [list -to [randomBelow $n]]
    set questions [list {} $from $to [concat $from $to]]
    concat $questions [lmap question $questions {list {*}$question -cycle 1}]
}

# The options that leave only these algorithms of the portfolio.
proc onlyAlgorithms {args} {
    set all {forcing separators rotation localsearch pairings sat}
    list -threads 1 -disable [lmap algorithm $all {
        if {$algorithm in $args} continue
        set algorithm
    }]
}

proc tourStatus {sample args} {
    set g [sampleGraph $sample]
    set result [minlob::hampath $g -threads 1 {*}$args]
    minlob::verify $g $result
    $g destroy
    dict get $result status
}

# Without CaDiCaL, that algorithm alone knows nothing.
testConstraint sat [expr {[tourStatus {3 {0 1 1 2}} {*}[onlyAlgorithms sat]] eq "optimal"}]
