# Helpers for the tests of certificates, which ask verify and the checker in examples/ alike.
source [file join [file dirname [info script]] problems.tcl]
source [file join $sourceDir tests support hamilton.tcl]
source [file join $sourceDir examples check-proof.tcl]

# The verdict of verify, or "refused".
proc firstVerdict {g result} {
    try {
        minlob::verify $g $result
    } trap {MINLOB INVALID} {} {
        return refused
    }
}

# What needs no certificate: the fewest leaves, or for an out-tree the most internal nodes.
proc evidentBound {g problem} {
    set ends 0
    foreach v [$g nodes] {
        set next [$g successors $v]
        if {$problem eq "spantree"} {
            set next [lrange [lsort -unique [concat $next [$g predecessors $v]]] 1 end]
        }
        incr ends [expr {$next eq {}}]
    }
    switch $problem {
        outtree {expr {[$g order] - max($ends, 1)}}
        spantree {expr {max($ends, min([$g order], 2))}}
        solve {dict get [$g info] sourcecomponents}
        default {expr {max($ends, [dict get [$g info] sourcecomponents])}}
    }
}

# The same by the second checker, for a valid solution or a Hamiltonian question without one.
proc secondVerdict {g result} {
    try {
        set proven [proof::proven [$g nodes] [$g arcs] $result]
    } trap {PROOF INVALID} {} {
        return refused
    }
    set problem [dict get $result problem]
    if {$problem eq "hampath"} {
        set type [dict get [proof::tourInstance {arcs {}} [dict get $result options]] type]
        return [expr {$proven > ($type ne "closed") ? "none" : "unknown"}]
    }
    set evident [evidentBound $g $problem]
    set meets [switch $problem {
        outtree {expr {min($proven, $evident) <= [dict get $result internal]}}
        longestpath {expr {$proven <= [dict get $result length]}}
        pathcover {expr {max($proven, $evident) >= [dict get $result count]}}
        default {expr {max($proven, $evident) >= [dict get $result leaves]}}
    }]
    expr {$meets ? "optimal" : "feasible"}
}

proc hasCertificate {result} {
    expr {[dict exists $result certificate] && [dict size [dict get $result certificate]] > 0}
}

# Solves with -certify. The question must be settled, and verify must confirm that.
proc certified {g problem args} {
    set result [minlob::$problem $g {*}$args -certify 1 -threads 1]
    set status [dict get $result status]
    if {$status eq "unknown" || ($status eq "feasible" && $problem ne "decide")} {
        error "$problem $args is left $status"
    }
    expectEqual "the verdict on $problem $args" [minlob::verify $g $result] $status
    return $result
}

proc certifiedTwice {g problem args} {
    set result [certified $g $problem {*}$args]
    if {$problem ne "decide" && [hasCertificate $result]} {
        expectEqual "the second verdict on $problem $args" [secondVerdict $g $result] \
            [dict get $result status]
    }
    return $result
}

# Every problem on a graph with the nodes 0 to n-1, with random nodes and numbers for its options.
proc everyQuestion {n} {
    set root [list -root [randomBelow $n]]
    set questions [list solve {solve -forest 1} [list solve -forest 1 {*}$root] pathcover \
        spantree outtree [list outtree {*}$root] [list decide ratio [expr {2 + [randomBelow 3]}]]]
    foreach question {internal leaves paths outtree} {
        lappend questions [list decide $question [randomBelow [expr {$n + 1}]]]
    }
    set ends [tourQuestions $n]
    concat $questions [lmap options $ends {list hampath {*}$options}] \
        [lmap options [lrange $ends 0 3] {list longestpath {*}$options}]
}

# `solver` is certified or certifiedTwice.
proc certifyEverything {solver g} {
    foreach question [everyQuestion [$g order]] {
        $solver $g {*}$question
    }
    foreach mode {walks chains} {
        certified $g pathcover -mode $mode
    }
}

# Samples on which the simple bounds often fall short: few arcs, most of them two-way.
proc sparseSamples {seed count least most} {
    seedRandom $seed
    lmap _ [range $count] {
        set n [expr {$least + [randomBelow [expr {$most - $least + 1}]]}]
        set twoWay [lindex {0.3 0.9 1 1} [randomBelow 4]]
        set arcs [randomArcs $n 0.3 $twoWay]
        for {set v 0} {$v < $n} {incr v} {
            foreach step [list [expr {1 + ($v % 3 == 0)}] [expr {2 + [randomBelow 3]}]] {
                set arc [list $v [expr {($v + $step) % $n}]]
                if {rand() < 0.7} {
                    lappend arcs {*}$arc {*}[expr {rand() < $twoWay ? [lreverse $arc] : {}}]
                }
            }
        }
        list $n $arcs
    }
}

# The kinds of steps in a certificate.
proc stepsIn {certificate} {
    lsort -unique [lmap row [proof::get $certificate rows] {
        proof::get $row step [expr {[dict exists $row cut] ? "cut" : "sum"}]
    }]
}

# The dict with one thing changed at any depth. `nodes` may replace a node or a number.
proc mutated {dict nodes} {
    set keys [dict keys [dict remove $dict kind version step start]]
    if {$keys eq {}} {
        return $dict
    }
    set key [lindex $keys [randomBelow [llength $keys]]]
    if {[proof::get $dict rows] ne {} && rand() < 0.7} {
        set key rows
    }
    set items [dict get $dict $key]
    set at [randomBelow [llength $items]]
    set item [lindex $items $at]
    if {$key eq "certificate"} {
        set items [mutated $items $nodes]
    } elseif {$items eq {}} {
        return $dict
    } elseif {$key in {rows regions} && rand() < 0.9} {
        lset items $at [mutated $item $nodes]
    } elseif {$key in {rows regions} || ($key ni {limit divisor leavesweight} && rand() < 0.3)} {
        set items [lreplace $items $at $at]
    } elseif {[string match *weight* $key] || $key in {limit divisor list uses slacks}} {
        lset items $at [expr {rand() < 0.2 ? -$item : $item + (rand() < 0.5 ? 1 : -1)}]
    } elseif {[llength $item] > 0} {
        lset item [randomBelow [llength $item]] [lindex $nodes [randomBelow [llength $nodes]]]
        lset items $at $item
    }
    dict replace $dict $key $items
}
