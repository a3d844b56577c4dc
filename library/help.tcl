# minlob::help, and the words that it shares with --help. The man pages say more.

namespace eval ::minlob::internal::help {
    namespace path ::minlob::internal

    # In the form of the table, for the commands that are not in it.
    variable commands [dict merge {
        graph {
            arguments {subcommand {} ... {}} purpose "Makes a graph, which is a command of its own"
            example {set g [minlob::graph create -arcs {a b  b c  a d  d b}]}
        }
    } [commandTable] {
        summary {
            arguments {result {}} purpose "A result in a few lines"
            example {minlob::summary [minlob::solve $g]}
        }
        draw {
            arguments {graph {} result {}} purpose "A picture of a result, as SVG or DOT"
            options {format {placeholder name help "svg (the default) or dot"}}
            example {minlob::draw $g [minlob::solve $g] -format svg}
        }
        help {
            arguments {?command? {}} purpose "This list, or more about one command"
            example {minlob::help solve}
        }
    }]

    variable graphForms {
minlob::graph create ?-nodes names? ?-arcs {from to ...}? ?-weights numbers? ?-undirected bool?
minlob::graph read file ?-format name? ?-undirected bool? ?-encoding name? ?-header bool?
    ?-columns {from to}? ?-separator char? ?-names label|id? ?-index n?
    ?-weights column|auto? ?-sheet name?
minlob::graph parse text ?the options of read?
minlob::graph generate kind ?-option value ...?
minlob::graph deserialize serialization
minlob::graph names

$g node insert|delete name ?name ...?      $g node exists name
$g arc insert|weight from to ?weight?      $g arc delete|exists from to
$g successors|predecessors name
$g nodes|arcs|order|size|info|warnings     $g reachable name
$g subgraph names                          $g copy
$g serialize                               $g destroy
$g write file ?-format name? ?-escape bool?
    }

    # The placeholder for an option's value, and what the option does. Empty if there is none.
    proc meaning {command option} {
        variable commands
        set row [lookup [lookup [lookup $commands $command] options] [string range $option 1 end]]
        dict values [dict filter $row key placeholder help]
    }

    proc purpose {command} {
        variable commands
        dict get $commands $command purpose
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
        set row [dict get $commands $command]
        set arguments [dict keys [dict get $row arguments]]
        set options [lmap name [dict keys [lookup $row options]] {string cat - $name}]
        set usage "minlob::$command $arguments[expr {$options ne "" ? " ?-option value ...?" : ""}]"
        if {$command eq "graph"} {
            set usage [string trim $graphForms]\n
        }
        set lines [list $usage [purpose $command].]
        if {$options ne ""} {
            lappend lines "" Options: {*}[table [concat {*}[lmap option $options {
                lassign [meaning $command $option] value text
                list "$option $value" $text
            }]]]
        }
        if {[llength [lookup $row keys]]} {
            set common [lrepeat [dict get $row verifiable] problem options status method seconds]
            lappend lines "" "Result keys: [concat $common [dict get $row keys]]"
        }
        lappend lines "" Example: "  [dict get $row example]"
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
