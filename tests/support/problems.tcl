# Helpers for the tests of the problems that translate to an instance.
source [file join [file dirname [info script]] common.tcl]

# For each node, the nodes that it reaches, itself first.
proc reachSets {n arcs} {
    set successors [lrepeat $n {}]
    foreach {u v} $arcs {
        lset successors $u end+1 $v
    }
    lmap start [range $n] {
        set found [list $start]
        for {set i 0} {$i < [llength $found]} {incr i} {
            foreach v [lindex $successors [lindex $found $i]] {
                if {$v ni $found} {
                    lappend found $v
                }
            }
        }
        set found
    }
}

# The most internal nodes of a tree on just `nodes`, by brute force; -1 if there is no such tree.
proc internalOn {nodes arcs args} {
    set inner {}
    foreach {u v} $arcs {
        if {$u in $nodes && $v in $nodes} {
            lappend inner [lsearch $nodes $u] [lsearch $nodes $v]
        }
    }
    set root [lmap node $args {lsearch $nodes $node}]
    set leaves [oracle::leaves [llength $nodes] $inner tree {*}$root]
    expr {$leaves == 0 ? -1 : [llength $nodes] - $leaves}
}

# For each root, the most internal nodes of an out-tree.
proc outtreeValues {n arcs} {
    lmap nodes [reachSets $n $arcs] {internalOn $nodes $arcs [lindex $nodes 0]}
}

proc subsets {items} {
    set subsets {{}}
    foreach item $items {
        lappend subsets {*}[lmap subset $subsets {list {*}$subset $item}]
    }
    return $subsets
}

proc acyclicSamples {seed count most} {
    lmap sample [randomSamples $seed $count $most] {
        lassign $sample n arcs
        list $n [concat {*}[lmap {u v} $arcs {lsort -integer [list $u $v]}]]
    }
}

# Runs `body` in the caller with g as a graph of these options.
proc withGraph {options body} {
    upvar 1 g g
    set g [minlob::graph create {*}$options]
    try {
        uplevel 1 $body
    } finally {
        $g destroy
    }
}

# What verify says when some keys of a result are replaced: its verdict, or the fault it names.
proc verifyChanged {subject result args} {
    try {
        minlob::verify $subject [dict replace $result {*}$args]
    } trap {MINLOB INVALID} message {
        return $message
    }
}
