# What every test file starts with. A sample is a list of n and a flat list of arcs on 0 to n-1.
package require tcltest 2.5
namespace import tcltest::*
configure {*}$argv
package require minlob

set sourceDir [file dirname [file dirname [file dirname [file normalize [info script]]]]]
set buildDir [file join $sourceDir build]
if {[info exists env(MINLOB_BUILD)]} {
    set buildDir $env(MINLOB_BUILD)
}
load [file join $buildDir .libs liboracle[info sharedlibextension]] Oracle

# Debian gives nauty's programs a prefix.
proc nautyProgram {name} {
    lindex [concat [auto_execok nauty-$name] [auto_execok $name]] 0
}
testConstraint nauty [expr {[nautyProgram geng] ne "" && [nautyProgram directg] ne ""}]

proc range {n} {
    set numbers {}
    for {set i 0} {$i < $n} {incr i} {
        lappend numbers $i
    }
    return $numbers
}

proc seedRandom {seed} {
    # The first values after a small seed are nearly equal, so they are skipped.
    expr {srand($seed) + rand() + rand()}
    return
}

proc randomBelow {limit} {
    expr {int(rand() * $limit)}
}

proc shuffled {items} {
    set keyed [lmap item $items {list [expr {rand()}] $item}]
    lmap pair [lsort -real -index 0 $keyed] {lindex $pair 1}
}

# About `degree` arcs a node, each with its opposite at the chance `twoWay`. Loops occur.
proc randomArcs {n degree twoWay} {
    set arcs {}
    for {set i 0} {$i < $n * $degree} {incr i} {
        set u [randomBelow $n]
        set v [randomBelow $n]
        lappend arcs $u $v
        if {rand() < $twoWay} {
            lappend arcs $v $u
        }
    }
    return $arcs
}

# Samples of 1 to `most` nodes, sparse to dense and one-way to two-way; half have an out-branching.
proc randomSamples {seed count most} {
    seedRandom $seed
    lmap _ [range $count] {
        set n [expr {1 + max([randomBelow $most], [randomBelow $most])}]
        set twoWay [lindex {0 0.3 0.8 1} [randomBelow 4]]
        set arcs [randomArcs $n [expr {0.2 + 2 * rand() * rand()}] $twoWay]
        if {rand() < 0.5} {
            set order [shuffled [range $n]]
            for {set i 1} {$i < $n} {incr i} {
                set arc [list [lindex $order [randomBelow $i]] [lindex $order $i]]
                lappend arcs {*}$arc {*}[expr {rand() < $twoWay ? [lreverse $arc] : {}}]
            }
        }
        list $n $arcs
    }
}

# Every digraph of 1 to `most` nodes, up to isomorphism. Needs the constraint nauty.
proc allSamples {most} {
    set samples {}
    for {set n 1} {$n <= $most} {incr n} {
        foreach line [split [exec [nautyProgram geng] -q $n | [nautyProgram directg] -q -T] \n] {
            lappend samples [list $n [lrange $line 2 end]]
        }
    }
    return $samples
}

proc sampleGraph {sample} {
    lassign $sample n arcs
    minlob::graph create -nodes [range $n] -arcs $arcs
}

# Runs `body` with n, arcs and the graph g of each sample. Returns the first failures, or nothing.
proc failuresOver {samples body} {
    upvar 1 n n arcs arcs g g
    set failures {}
    foreach sample $samples {
        lassign $sample n arcs
        set g [sampleGraph $sample]
        if {[catch {uplevel 1 $body} message] == 1} {
            lappend failures "$message (n $n, arcs $arcs)"
        }
        $g destroy
        if {[llength $failures] == 3} {
            break
        }
    }
    if {[llength $samples] == 0} {
        return "no samples"
    }
    join $failures \n
}

proc expectEqual {what actual expected} {
    if {$actual ne $expected} {
        error "$what is $actual, not $expected"
    }
}

proc expectTrue {condition} {
    if {![uplevel 1 [list expr $condition]]} {
        error "false: $condition"
    }
}

# The values of some keys.
proc pick {dict args} {
    lmap key $args {dict get $dict {*}$key}
}

proc destroyGraphs {} {
    foreach graph [minlob::graph names] {
        $graph destroy
    }
}
