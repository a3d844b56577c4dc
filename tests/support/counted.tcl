# Replaces the package's commands with those of failing.c, whose allocator and clock are ours.
load [file join $buildDir .libs libfailing[info sharedlibextension]] Failing

proc liveBlocks {} {
    lindex [failing::figures] 2
}

# Runs `body` for each `item`. Returns its errors, and what it leaks once all graphs are destroyed.
proc faultsOver {name items body} {
    upvar 1 $name item
    destroyGraphs
    set faults {}
    foreach item $items {
        set before [liveBlocks]
        if {[catch {uplevel 1 $body} message] == 1} {
            lappend faults "$item: $message"
        }
        failing::arm 0
        destroyGraphs
        if {[liveBlocks] != $before} {
            lappend faults "$item: [expr {[liveBlocks] - $before}] blocks have leaked"
        }
    }
    join [lrange $faults 0 9] \n
}

# The command that `words`, such as {solve -forest 1}, stand for on a graph.
proc solverCall {words graph args} {
    list minlob::[lindex $words 0] $graph {*}[lrange $words 1 end] {*}$args
}

# Sparse and connected, with each arc in both directions: no quick bound settles it.
proc stubbornArcs {n seed} {
    seedRandom $seed
    set arcs [randomArcs $n 0.7 1]
    for {set v 1} {$v < $n} {incr v} {
        set u [randomBelow $v]
        lappend arcs $u $v $v $u
    }
    return $arcs
}
