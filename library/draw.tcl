# Pictures of results. A result first becomes a scene, which each format then draws:
#   steps    a flat list of tail, head and colour for each arc of the solution
#   roles    a dict from a node to `root`, `leaf` or `both`
#   colours  a dict from a node to the colour of its path
#   kind     `tree`, `edges` (an undirected tree), `paths`, `chains` or `none`
#   caption  the lines of the legend

namespace eval ::minlob::internal::draw {
    namespace path ::minlob::internal
    need summary

    variable ink #1f4e79
    variable faint #9aa5b1
    variable rootColour #d1402f
    variable leafColour #2e9e4f

    # With more nodes than this, an SVG picture is an outline.
    variable mostNodes 1500

    proc picture {graph result args} {
        variable mostNodes
        if {[llength $args] % 2} {
            throw {TCL WRONGARGS} \
                {wrong # args: should be "minlob::draw graph result ?-format svg|dot?"}
        }
        set format svg
        foreach {option value} $args {
            Choose option -format $option
            set format [Choose format {svg dot} $value]
        }
        set scene [showingResult {Scene $graph $result}]
        if {$format eq "dot"} {
            need draw/dot
            return [dot $graph $scene]
        }
        need draw/svg
        if {[$graph order] <= $mostNodes} {
            need draw/network
            return [network $graph $scene]
        }
        need draw/outline
        outline $graph $scene
    }

    proc Choose {what choices word} {
        set failure [list -errorcode [list TCL LOOKUP INDEX $what $word]]
        tcl::prefix match -message $what -error $failure $choices $word
    }

    # Hues a golden angle apart, so that no two paths get the same one and early ones differ most.
    proc pathColour {number} {
        set hue [expr {fmod(0.58 + $number * 0.381966, 1) * 6}]
        set value [lindex {0.72 0.88 0.55} [expr {$number % 3}]]
        format #%02x%02x%02x {*}[lmap shift {5 3 1} {
            set k [expr {fmod($shift + $hue, 6)}]
            expr {round(255 * $value * (1 - 0.85 * max(0, min($k, 4 - $k, 1))))}
        }]
    }

    proc Mark {rolesName nodes role} {
        upvar 1 $rolesName roles
        foreach node $nodes {
            set both [expr {[lookup $roles $node $role] ne $role}]
            dict set roles $node [expr {$both ? "both" : $role}]
        }
    }

    proc TreeScene {result} {
        variable ink
        set steps {}
        foreach {child parent} [dict get $result tree] {
            lappend steps $parent $child $ink
            set isParent($parent) 1
        }
        set roles {}
        Mark roles [dict get $result roots] root
        foreach node [concat [dict get $result roots] [dict keys [dict get $result tree]]] {
            if {![info exists isParent($node)]} {
                Mark roles [list $node] leaf
            }
        }
        dict create kind tree steps $steps roles $roles
    }

    proc EdgeScene {graph result} {
        variable ink
        set steps {}
        foreach {one other} [dict get $result edges] {
            lappend steps $one $other $ink
            incr degree($one)
            incr degree($other)
        }
        set roles {}
        foreach node [$graph nodes] {
            if {[incr degree($node) 0] <= 1} {
                dict set roles $node leaf
            }
        }
        dict create kind edges steps $steps roles $roles
    }

    proc PathScene {paths options} {
        lassign {} steps roles colours
        set number -1
        foreach path $paths {
            set colour [pathColour [incr number]]
            set heads [lrange $path 1 end]
            Mark roles [lrange $path 0 0] root
            if {[lookup $options cycle 0]} {
                lappend heads [lindex $path 0]
            } else {
                Mark roles [lrange $path end end] leaf
            }
            foreach tail [lrange $path 0 [llength $heads]-1] head $heads {
                lappend steps $tail $head $colour
            }
            foreach node $path {
                dict set colours $node $colour
            }
        }
        set kind [expr {[lookup $options mode] eq "chains" ? "chains" : "paths"}]
        dict create kind $kind steps $steps roles $roles colours $colours paths $paths
    }

    proc Caption {graph result} {
        set lines [split [minlob::summary $result] \n]
        set facts "[summary::counted [$graph order] node], [summary::counted [$graph size] arc]"
        if {[dict exists $result bound] && [dict get $result status] in {optimal feasible}} {
            set facts "bound [dict get $result bound]; $facts"
        }
        if {[dict exists $result costbound]} {
            set facts "cost bound [printable [dict get $result costbound]]; $facts"
        }
        list [lindex [split [lindex $lines 0] \;] 0] $facts
    }

    proc SourceScene {graph result} {
        set roles {}
        foreach node [lookup $result sources] {
            if {![$graph node exists $node]} {
                fail INVALID "the result's source [summary::shown $node] is no node of the graph"
            }
            dict set roles $node root
        }
        dict create roles $roles
    }

    # Only a result that fits the graph is drawn, and of that only the keys that verify has read.
    proc Scene {graph result} {
        set problem [lookup $result problem indexes]
        if {$problem in {indexes crosscheck}} {
            fail USAGE "this result holds no tree or paths of a graph: draw one of a solver,\
                such as solve or pathcover"
        }
        minlob::verify $graph $result
        set scene [dict create kind none steps {} roles {} colours {} paths {}]
        set options [dict get $result options]
        if {[dict get $result status] ni {optimal feasible}} {
            set parts [SourceScene $graph $result]
        } elseif {$problem eq "pathcover"} {
            set parts [PathScene [dict get $result paths] [dict filter $options key mode]]
        } elseif {$problem eq "decide" && [dict get $options question] eq "paths"} {
            set parts [PathScene [dict get $result paths] {}]
        } elseif {"path" in [dict get [commandTable] $problem keys]} {
            set parts [PathScene [list [dict get $result path]] [dict filter $options key cycle]]
        } elseif {$problem eq "spantree"} {
            set parts [EdgeScene $graph $result]
        } else {
            set parts [TreeScene $result]
        }
        dict merge $scene $parts [dict create caption [Caption $graph $result]]
    }

    # The arcs that the solution does not use, as a dict from a pair to 1 if it runs both ways.
    proc otherArcs {graph scene} {
        foreach {tail head -} [dict get $scene steps] {
            set used([list $tail $head]) 1
            if {[dict get $scene kind] eq "edges"} {
                set used([list $head $tail]) 1
            }
        }
        set others {}
        foreach {tail head} [$graph arcs] {
            if {![info exists used([list $tail $head])]} {
                set twoWay [dict exists $others [list $head $tail]]
                dict set others [expr {$twoWay ? [list $head $tail] : [list $tail $head]}] $twoWay
            }
        }
        return $others
    }
}
