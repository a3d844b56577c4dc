# The SVG picture of a graph that is too large to draw: the longest paths of its solution, one in
# each row. A branch is a list of its length, the depth of its first node, its first and last
# nodes, and the last node of the branch that it leaves (for a root, its own).

namespace eval ::minlob::internal::draw {
    variable mostBranches 40
    variable excerptNodes 300

    # The nodes of a forest, parents first. Fills the arrays `parent` and `depth`.
    proc TopDown {scene} {
        upvar 1 parent parent depth depth
        set undirected [expr {[dict get $scene kind] eq "edges"}]
        foreach {tail head -} [dict get $scene steps] {
            lappend next($tail) $head
            if {$undirected} {
                lappend next($head) $tail
            }
        }
        set roles [dict get $scene roles]
        set order [lrange [dict keys $roles] 0 0]
        if {!$undirected} {
            set order [dict keys [dict filter $roles value root both]]
        }
        foreach root $order {
            set depth($root) 0
        }
        for {set i 0} {$i < [llength $order]} {incr i} {
            set node [lindex $order $i]
            foreach child [lappend next($node)] {
                if {![info exists depth($child)]} {
                    set parent($child) $node
                    set depth($child) [expr {$depth($node) + 1}]
                    lappend order $child
                }
            }
            unset next($node)
        }
        return $order
    }

    # Each node continues the branch of its deepest descendant, so a branch is longer than those
    # that leave it.
    proc TreeBranches {scene} {
        set starts {}
        foreach node [lreverse [TopDown $scene]] {
            if {![info exists last($node)]} {
                set last($node) $node
            }
            if {![info exists parent($node)]} {
                lappend starts $node $node
                continue
            }
            set above $parent($node)
            if {[info exists last($above)] && $depth($last($above)) >= $depth($last($node))} {
                lappend starts $node $above
                continue
            } elseif {[info exists first($above)]} {
                lappend starts $first($above) $above
            }
            set last($above) $last($node)
            set first($above) $node
        }
        lmap {node above} $starts {
            list [expr {$depth($last($node)) - $depth($node) + 1}] $depth($node) $node \
                $last($node) $last($above)
        }
    }

    proc PathBranches {scene} {
        lmap path [dict get $scene paths] {
            list [llength $path] 0 [lindex $path 0] [lindex $path end] [lindex $path end]
        }
    }

    # Those that leave a branch follow it, the deepest first, so that no two lines cross.
    proc RowOrder {branches} {
        set rows {}
        set pending [lsearch -all -inline -integer -exact -index 1 $branches 0]
        set forks [lsearch -all -inline -integer -exact -not -index 1 $branches 0]
        while {[llength $pending]} {
            set pending [lassign $pending branch]
            lappend rows $branch
            set leaving [lsearch -all -inline -exact -index 4 $forks [lindex $branch 3]]
            set pending [concat [lsort -integer -decreasing -index 1 $leaving] $pending]
        }
        return $rows
    }

    # With no solution to outline, the picture shows the start of the graph.
    proc Excerpt {graph scene} {
        variable excerptNodes
        need draw/network
        set part [$graph subgraph [lrange [$graph nodes] 0 $excerptNodes-1]]
        try {
            network $part $scene [list "simplified: only the first $excerptNodes nodes are drawn"]
        } finally {
            $part destroy
        }
    }

    proc Rows {scene rows} {
        variable ink
        # The longest branch starts at a root, so it is also the deepest.
        set step [expr {580.0 / max(1, [lindex $rows 0 0] - 1)}]
        lassign {{} {} 0} lines marks y
        foreach row $rows {
            lassign $row length depth first last above
            set rowOf($last) [incr y 20]
            set colour [lookup [dict get $scene colours] $first]
            set left [expr {140 + $step * max(0, $depth - 1)}]
            set right [expr {140 + $step * ($depth + $length - 1)}]
            append lines [format {<path d="M%.1f %dV%dH%.1f" stroke="%s"/>} \
                $left $rowOf($above) $y $right [expr {$colour eq "" ? $ink : $colour}]] \n
            if {$depth == 0} {
                set role [expr {[dict get $scene kind] eq "edges" ? "leaf" : "root"}]
                append marks [mark $left $y 4.5 $role $colour $first] \
                    [label 128 [expr {$y + 4}] [shortened $first 14] { text-anchor="end"}]
            }
            append marks [mark $right $y 4.5 leaf $colour $last] \
                [label [expr {$right + 12}] [expr {$y + 4}] \
                    "[shortened $last 16] ([summary::counted $length node])"]
        }
        string cat "<g fill=\"none\" stroke-width=\"2\">\n$lines</g>\n" $marks
    }

    proc outline {graph scene} {
        variable mostBranches
        if {[dict get $scene kind] eq "none"} {
            return [Excerpt $graph $scene]
        }
        set isCover [llength [dict get $scene paths]]
        set branches [expr {$isCover ? [PathBranches $scene] : [TreeBranches $scene]}]
        set longest [lrange [lsort -integer -decreasing -index 0 $branches] 0 $mostBranches-1]
        set covered [tcl::mathop::+ {*}[lmap branch $longest {lindex $branch 0}]]
        set what [expr {$isCover ? "paths" : "branches"}]
        set notes [list \
            "simplified: the [llength $longest] longest of [llength $branches] $what, with\
                $covered nodes, drawn to scale; the rest and the unused arcs are left out"]
        document $scene $notes 0 [Rows $scene [RowOrder $longest]] 960 \
            [expr {20 * [llength $longest] + 24}]
    }
}
