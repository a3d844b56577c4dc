# minlob::help, and the words that it shares with --help. The man pages say more.

namespace eval ::minlob::internal::help {
    namespace path ::minlob::internal

    # Each command's arguments, what it gives, the keys of its result, and an example.
    variable commands {
        graph {
            {subcommand ...} "Makes a graph, which is a command of its own" {}
            {set g [minlob::graph create -arcs {a b  b c  a d  d b}]}
        }
        solve {
            graph "A spanning out-tree with the fewest leaves"
            {leaves internal bound roots tree certificate}
            {dict get [minlob::solve $g -timelimit 10] tree}
        }
        pathcover {
            graph "The fewest paths that cover all nodes"
            {count bound paths certificate}
            {dict get [minlob::pathcover $g] paths}
        }
        outtree {
            graph "The out-tree, spanning or not, with the most internal nodes"
            {internal bound roots tree}
            {dict get [minlob::outtree $g] internal}
        }
        hampath {
            graph "A path or cycle that visits every node once" path
            {dict get [minlob::hampath $g -from a] path}
        }
        spantree {
            graph "An undirected spanning tree with the fewest leaves"
            {leaves internal bound edges}
            {dict get [minlob::spantree $g] edges}
        }
        decide {
            {graph question k} "Yes or no: internal, leaves, ratio, paths or outtree, against k"
            {answer stage}
            {dict get [minlob::decide $g leaves 2] answer}
        }
        indexes {
            columnSets "The fewest database indexes that serve all column sets"
            {count bound indexes serves antichain}
            {dict get [minlob::indexes {{city} {city street} {name}}] indexes}
        }
        verify {
            {graph result} "Checks a result and its certificate, without a solver" {}
            {minlob::verify $g [minlob::solve $g]}
        }
        crosscheck {
            graph "Solves by independent methods and compares them" {}
            {dict get [minlob::crosscheck $g] agree}
        }
        model {graph "The problem as an integer program for any solver" {} {minlob::model $g}}
        summary {result "A result in a few lines" {} {minlob::summary [minlob::solve $g]}}
        draw {
            {graph result} "A picture of a result, as SVG or DOT" {}
            {minlob::draw $g [minlob::solve $g] -format svg}
        }
        roots {graph "The nodes that reach all others" {} {minlob::roots $g}}
        minimal {
            graph "An out-branching that no exchange of one arc improves"
            {leaves internal bound roots tree changes}
            {dict get [minlob::minimal $g] tree}
        }
        cover {graph "The vertex cover of a minimal out-branching" {} {minlob::cover $g}}
        crown {
            {graph cover} "The nodes outside a vertex cover that are needless" {}
            {dict get [minlob::crown $g [minlob::cover $g]] unmatched}
        }
        kernel {
            {graph k} "Finds k internal nodes, or shrinks the graph to O(k*k) nodes" {}
            {dict get [minlob::kernel $g 3] answer}
        }
        lift {
            {graph tree} "Extends the tree of a kernel to the whole graph" {}
            {minlob::lift $g {b a c b}}
        }
        treedecomp {graph "A tree decomposition" {} {dict get [minlob::treedecomp $g] width}}
        gadget {
            {question graph name k} "The graph that shows leaves or ratio to be NP-hard" {}
            {[minlob::gadget leaves $g c 2] order}
        }
        help {?command? "This list, or more about one command" {} {minlob::help solve}}
    }

    # Each option's value and meaning. One that differs by command is found under both names.
    variable meanings {
        -timelimit {seconds "stop then, with the best answer so far (default: no limit)"}
        -memorylimit {megabytes "the most memory that the search may take"}
        -seed {n "seed for random choices (default: 1)"}
        -threads {n "threads to use (default: all cores)"}
        -progress {prefix "called with a dict of stage, best, bound and seconds"}
        -disable {techniques "techniques to switch off, for experiments"}
        -statistics {bool "add the key techniques: those that did something"}
        -root {name "the node that must be the root"}
        -forest {bool "one tree for each source component"}
        -method {name "auto (the default), dag, fpt, dp, ilp or heuristic"}
        -methods {names "the methods to compare (default: fpt, dp, ilp and dag)"}
        -mode {name "disjoint (the default), walks or chains"}
        -from {name "the first node"}
        -to {name "the last node"}
        -cycle {bool "ask for a cycle"}
        -against {result "also compare this result of solve"}
        -table {name "add the key statements: CREATE INDEX for this table"}
        -tree {tree "start from this dict of child and parent"}
        {treedecomp -method} {name "best (the default), star, mindegree or minfill"}
        {model -format} {name "lp (the default) or mps"}
        {draw -format} {name "svg (the default) or dot"}
    }

    variable graphForms {
minlob::graph create ?-nodes names? ?-arcs {from to ...}? ?-undirected bool?
minlob::graph read file ?-format name? ?-undirected bool? ?-encoding name? ?-header bool?
    ?-columns {from to}? ?-separator char? ?-names label|id? ?-index n?
    ?-weights column|auto?
minlob::graph parse text ?the options of read?
minlob::graph generate kind ?-option value ...?
minlob::graph deserialize serialization
minlob::graph names

$g node insert|delete name ?name ...?      $g node exists name
$g arc insert|delete|exists from to        $g successors|predecessors name
$g nodes|arcs|order|size|info|warnings     $g reachable name
$g subgraph names                          $g copy
$g serialize                               $g destroy
$g write file ?-format name? ?-escape bool?
    }

    proc meaning {command option} {
        variable meanings
        lookup $meanings [list $command $option] [lookup $meanings $option {value {}}]
    }

    proc purpose {command} {
        variable commands
        lindex [dict get $commands $command] 1
    }

    # Pairs as two columns.
    proc table {pairs} {
        set width [tcl::mathfunc::max 0 {*}[lmap {left -} $pairs {string length $left}]]
        lmap {left right} $pairs {string trimright [format "  %-*s  %s" $width $left $right]}
    }

    proc Overview {} {
        variable commands
        set pairs [concat {*}[lmap name [dict keys $commands] {list $name [purpose $name]}]]
        list "minlob [package present minlob]: the commands in ::minlob" "" {*}[table $pairs] "" \
            "minlob::help command says more, and \"man n minlob\" everything."
    }

    proc Page {command} {
        variable commands
        variable graphForms
        lassign [dict get $commands $command] arguments purpose keys example
        set options [expr {$command eq "draw" ? "-format" : [options $command]}]
        set usage "minlob::$command $arguments[expr {$options ne "" ? " ?-option value ...?" : ""}]"
        if {$command eq "graph"} {
            set usage [string trim $graphForms]\n
        }
        set lines [list $usage $purpose.]
        if {$options ne ""} {
            lappend lines "" Options: {*}[table [concat {*}[lmap option $options {
                lassign [meaning $command $option] value text
                list "$option $value" $text
            }]]]
        }
        if {$keys ne ""} {
            lappend lines "" "Result keys: problem options status method seconds $keys"
        }
        lappend lines "" Example: "  $example"
    }

    proc text {command args} {
        variable commands
        if {[llength $args]} {
            throw {TCL WRONGARGS} {wrong # args: should be "minlob::help ?command?"}
        } elseif {$command eq ""} {
            return [join [Overview] \n]
        } elseif {![dict exists $commands [namespace tail $command]]} {
            fail USAGE "unknown command \"$command\": must be [join [dict keys $commands] {, }]"
        }
        join [Page [namespace tail $command]] \n
    }
}
