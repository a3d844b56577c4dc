# Results in words.

namespace eval ::minlob::internal::summary {
    namespace path ::minlob::internal

    # How much of a solution is shown.
    variable mostLines 8
    variable mostNames 12
    variable largestTree 60

    proc describe {result} {
        if {[catch {dict size $result}]} {
            fail USAGE "expected a result, which is a dict, but got \"[string range $result 0 60]\""
        }
        showingResult {join [Lines $result] \n}
    }

    proc Lines {result} {
        if {[dict exists $result agree]} {
            return [Crosscheck $result]
        } elseif {[dict exists $result sourcecomponents]} {
            return [Info $result]
        } elseif {[dict exists $result answer] && ![dict exists $result options question]} {
            return [Kernel $result]
        }
        set problem [dict get $result problem]
        set describers {
            solve Branching minimal Branching pathcover Pathcover outtree Outtree
            hampath Hampath longestpath Longestpath
            spantree Spantree indexes Indexes decide Decision
        }
        if {![dict exists $describers $problem] && ![dict exists [commandTable] $problem]} {
            fail USAGE "unknown problem \"$problem\": expected the result of a minlob command"
        }
        set status [dict get $result status]
        if {$status ni {none unknown} || $problem in {hampath decide}} {
            set lines [[lookup $describers $problem Outcome] $result]
        } elseif {$status eq "none"} {
            set lines [Absence $result]
        } else {
            set lines {"unknown: stopped with neither a solution nor a proof that there is none"}
        }
        lappend lines {*}[Hindrances $result]
        lappend lines "method [dict get $result method], [seconds [dict get $result seconds]]"
    }

    proc Hindrances {result} {
        set lines [lmap text [lookup $result warnings] {string cat "warning: " [printable $text]}]
        if {[dict exists $result width]} {
            lappend lines "the tree decomposition has width [dict get $result width]"
        }
        if {[lookup $result outofmemory 0]} {
            lappend lines "the search ran out of memory: see --memorylimit (in Tcl, -memorylimit)"
        }
        return $lines
    }

    proc counted {count singular {plural {}}} {
        if {$count == 1} {
            return "1 $singular"
        }
        return "$count [expr {$plural eq "" ? "${singular}s" : $plural}]"
    }

    proc seconds {seconds} {
        format [expr {$seconds < 1 ? "%.3f s" : "%.1f s"}] $seconds
    }

    # A name on one line, in quotes unless it is a plain word. No control code reaches a terminal.
    proc shown {name} {
        if {[string length $name] > 60} {
            set name [string range $name 0 56]...
        }
        if {[regexp {^[^\s",[:cntrl:]]+$} $name]} {
            return $name
        }
        return "\"[printable [string map {\\ \\\\ \" \\\" \n \\n \t \\t} $name]]\""
    }

    proc Names {names separator {most {}}} {
        variable mostNames
        set most [expr {$most eq "" ? $mostNames : $most}]
        set text [join [lmap name [lrange $names 0 $most-1] {shown $name}] $separator]
        if {[llength $names] > $most} {
            append text "$separator... ([llength $names] in all)"
        }
        return $text
    }

    proc Rows {rows separator} {
        variable mostLines
        set lines [lmap row [lrange $rows 0 $mostLines-1] {
            string cat "  " [Names $row $separator]
        }]
        if {[llength $rows] > $mostLines} {
            lappend lines "  ... and [expr {[llength $rows] - $mostLines}] more"
        }
        return $lines
    }

    # The value, and how far it may be from the best.
    proc Headline {result value {side few}} {
        if {[dict exists $result cost]} {
            append value ", at a cost of [printable [dict get $result cost]]"
        }
        if {[dict get $result status] eq "optimal"} {
            return "optimal: $value"
        }
        set gap "have as $side as [lookup $result bound]"
        if {[dict exists $result cost]} {
            set key [Objective $result]
            if {
                $key eq "" || [dict exists $result options leafcost] ||
                [dict get $result $key] == [dict get $result bound]
            } {
                set gap "cost as little as [printable [dict get $result costbound]]"
            }
        }
        return "feasible: $value; not proven optimal, as the best may $gap"
    }

    # The key that a problem's bound is for, or nothing.
    proc Objective {result} {
        lookup [lookup [commandTable] [lookup $result problem]] objective
    }

    # For a problem that has no words of its own here.
    proc Outcome {result} {
        set key [Objective $result]
        if {$key eq ""} {
            return [list [dict get $result status]]
        }
        set maximizes [dict get [commandTable] [dict get $result problem] maximizes]
        list [Headline $result "$key [dict get $result $key]" [expr {$maximizes ? "many" : "few"}]]
    }

    # The tree as one path for each leaf, which starts at a root or on an earlier path.
    proc Branches {roots tree} {
        set children {}
        dict for {child parent} $tree {
            dict lappend children $parent $child
        }
        set pending [lmap root $roots {list $root}]
        set branches {}
        while {[llength $pending]} {
            set pending [lassign $pending branch]
            while {[dict exists $children [lindex $branch end]]} {
                set node [lindex $branch end]
                set others [lassign [dict get $children $node] first]
                dict unset children $node
                set pending [linsert $pending 0 {*}[lmap other $others {list $node $other}]]
                lappend branch $first
            }
            lappend branches $branch
        }
        return $branches
    }

    proc Tree {result} {
        variable largestTree
        set roots [dict get $result roots]
        if {![llength $roots]} {
            return
        }
        set lines [list "[expr {[llength $roots] == 1 ? "root" : "roots"}]: [Names $roots {, } 5]"]
        if {[llength $roots] + [llength [dict get $result tree]] / 2 <= $largestTree} {
            lappend lines {*}[Rows [Branches $roots [dict get $result tree]] " -> "]
        }
        return $lines
    }

    proc Leaves {result} {
        string cat [counted [dict get $result leaves] leaf leaves] ", " \
            [counted [dict get $result internal] "internal node"]
    }

    proc Absence {result} {
        set lines [list "none: [printable [dict get $result reason]]"]
        set sources [lookup $result sources]
        if {[llength $sources] > 1} {
            lappend lines "no arc enters the strong components of [Names $sources {, } 5]"
            if {![dict exists $result options forest] || ![dict get $result options forest]} {
                lappend lines "For one tree from each use --forest (in Tcl, -forest 1);\
                    for the fewest disjoint paths, pathcover."
            }
        }
        return $lines
    }

    proc Branching {result} {
        set value [counted [dict get $result leaves] leaf leaves]
        set roots [llength [dict get $result roots]]
        set nodes [counted [expr {[dict get $result leaves] + [dict get $result internal]}] node]
        append value [expr {$roots > 1 ? " in $roots trees" : " in a tree"}] " on $nodes"
        list [Headline $result $value] {*}[Tree $result]
    }

    proc Pathcover {result} {
        set mode [lookup [dict get $result options] mode disjoint]
        set noun [lookup {walks walk chains chain} $mode "disjoint path"]
        set aim [lookup {arcs " over all arcs"} [lookup [dict get $result options] cover]]
        list [Headline $result [counted [dict get $result count] $noun]$aim] \
            {*}[Rows [dict get $result paths] [expr {$mode eq "chains" ? " ~> " : " -> "}]]
    }

    proc Outtree {result} {
        set value "an out-tree with [counted [dict get $result internal] "internal node"]"
        list [Headline $result $value many] {*}[Tree $result]
    }

    proc Longestpath {result} {
        list [Headline $result "a path of [counted [dict get $result length] arc]" many] \
            {*}[Rows [list [dict get $result path]] " -> "]
    }

    proc Hampath {result} {
        set cycle [lookup [dict get $result options] cycle 0]
        set kind [expr {$cycle ? "cycle" : "path"}]
        switch -- [dict get $result status] {
            none {
                list "none: no Hamiltonian $kind: [printable [dict get $result reason]]"
            }
            unknown {
                list "unknown: stopped before it was known whether there is a Hamiltonian $kind"
            }
            default {
                set path [dict get $result path]
                set value "a Hamiltonian $kind through [counted [llength $path] node]"
                list [Headline $result $value] {*}[Rows [list $path] " -> "]
            }
        }
    }

    proc Spantree {result} {
        variable mostNames
        set edges [dict get $result edges]
        set lines [list [Headline $result "a spanning tree with [Leaves $result]"]]
        if {[llength $edges] > 0 && [llength $edges] <= 2 * $mostNames} {
            lappend lines "  [join [lmap {u v} $edges {Names [list $u $v] { - }}] {, }]"
        }
        return $lines
    }

    proc Indexes {result} {
        set value [counted [dict get $result count] index indexes]
        append value " for [counted [llength [dict get $result serves]] "column set"]"
        list [Headline $result $value] {*}[Rows [dict get $result indexes] ", "]
    }

    proc Decision {result} {
        set k [dict get $result options k]
        set claim [dict get [dict create \
            internal "an out-branching with at least [counted $k "internal node"]" \
            leaves "an out-branching with at most [counted $k leaf leaves]" \
            ratio "an out-branching with at most n/$k leaves" \
            paths "a cover by at most [counted $k "disjoint path"]" \
            outtree "an out-tree with at least [counted $k "internal node"]"] \
            [dict get $result options question]]
        set stage [dict get $result stage]
        switch -- [dict get $result answer] {
            yes {
                set lines [list "yes: there is $claim (settled by $stage)"]
                if {[dict exists $result paths]} {
                    return [concat $lines [Rows [dict get $result paths] " -> "]]
                }
                concat $lines [Tree $result]
            }
            no {
                list "no: there is [regsub {^an?} $claim no] (settled by $stage)" \
                    [printable [dict get $result reason]]
            }
            default {
                list "unknown: stopped before it was known whether there is $claim"
            }
        }
    }

    proc Kernel {result} {
        switch -- [dict get $result answer] {
            yes {list "yes: an out-branching with enough internal nodes was found at once"}
            no {list "no: [printable [dict get $result reason]]"}
            default {
                set graph [dict get $result graph]
                if {[llength $graph] == 1} {
                    if {[namespace which $graph] ni [minlob::graph names]} {
                        fail USAGE "the kernel [shown $graph] is not a graph: was it destroyed?"
                    }
                    set graph [dict create nodes [$graph nodes] arcs [$graph arcs]]
                }
                set nodes [counted [llength [dict get $graph nodes]] node]
                set arcs [counted [expr {[llength [dict get $graph arcs]] / 2}] arc]
                list "unknown: reduced to a kernel of $nodes and $arcs" \
                    "vertex cover: [Names [dict get $result cover] {, }]"
            }
        }
    }

    proc Crosscheck {result} {
        set lines [list "the methods agree"]
        if {![dict get $result agree]} {
            set lines [list "the methods DISAGREE: [printable [dict get $result reason]]"]
        }
        dict for {method answer} [dict get $result results] {
            set line [format "  %-10s %-9s" $method [lookup $answer status]]
            set key [Objective $answer]
            if {[dict exists $answer $key] && [lookup $answer status] in {optimal feasible}} {
                set value [dict get $answer $key]
                set value [expr {$key eq "leaves" ? [counted $value leaf leaves] : "$key $value"}]
                append line " $value, bound [lookup $answer bound],"
            }
            if {[dict exists $answer cost]} {
                append line " cost [dict get $answer cost], bound [lookup $answer costbound],"
            }
            lappend lines "$line [seconds [lookup $answer seconds 0]]"
        }
        if {[dict exists $result independent]} {
            set others [lookup [dict get $result independent] ilp]
            lappend lines [expr {
                [llength $others] ? "ilp is independent of [Names $others {, }]" :
                "no two of these methods are independent: only ilp shares no code with the others"
            }]
        }
        return $lines
    }

    proc Info {result} {
        set lines [list \
            "[counted [dict get $result nodes] node], [counted [dict get $result arcs] arc];\
                dropped [counted [dict get $result loops] loop]\
                and [counted [dict get $result duplicates] "repeated arc"]" \
            "[counted [dict get $result components] "strong component"],\
                [dict get $result sourcecomponents] that no arc enters;\
                [expr {[dict get $result acyclic] ? "acyclic" : "has a cycle"}]"]
        set counts {nodes arcs loops duplicates components sourcecomponents acyclic warnings}
        if {![lookup $result weighted 0]} {
            lappend counts weighted
        }
        dict for {key value} [dict remove $result {*}$counts] {
            if {$value ne ""} {
                lappend lines "$key: [printable $value]"
            }
        }
        return $lines
    }
}
