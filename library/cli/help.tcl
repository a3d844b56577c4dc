# minlob --help

namespace eval ::minlob::cli {
    need help

    # The purpose and an example, for the commands that are not in the table.
    variable descriptions {
        info {"The size of a graph, and how it was read" {trips.csv --columns from,to}}
        convert {"Writes a graph in another format" {trips.csv trips.graphml}}
        draw {"A picture of a result, as SVG or DOT" {graph.txt -o tree.svg}}
        batch {
            "Runs a command on many graphs, on all cores; one JSON line for each"
            {hampath graphs.g6 --cycle -o answers.jsonl --resume}
        }
    }

    variable remarks {
        decide {
            "QUESTION asks whether there is"
            "  internal  an out-branching with at least K internal nodes"
            "  leaves    an out-branching with at most K leaves"
            "  ratio     an out-branching with at most n/K leaves"
            "  paths     a cover by at most K disjoint paths"
            "  outtree   an out-tree with at least K internal nodes"
        }
        indexes {"FILE has one set on each line; commas, tabs, semicolons or spaces part it."}
        verify {"Read FILE with the same options as when the result was made."}
        draw {"Without RESULT.json it runs solve --forest --timelimit 10, and takes its options."}
        batch {
            "COMMAND is info, or any command that searches a graph, with its own arguments and"
            "options. A FILE holds one graph, or a graph6, sparse6 or digraph6 graph on each line;"
            "with no FILE such lines come from standard input."
        }
    }

    variable meanings {
        -json {{} "print the whole result as one line of JSON"}
        -output {file "write there and not to standard output; *.json implies --json"}
        -progress {{} "show best and bound on standard error (default: on a terminal)"}
        -input-format {name "the input's format (default: by its name and content)"}
        -table {name "print CREATE INDEX statements for this table"}
        -escape {{} "in CSV, guard names that a spreadsheet would run as formulas"}
        -shard {i/n "take only the graphs whose index leaves i when divided by n"}
        -resume {{} "skip the graphs that the file of -o already answers"}
        -against {file "also compare this stored result"}
        {convert -format} {name "edgelist, csv, dot, graphml, gexf, json, gml or pajek"}
        {batch -threads} {n "graphs to solve at once (default: all cores)"}
        {batch -output} {file "write there and not to standard output"}
    }

    proc Description {command} {
        variable descriptions
        if {[dict exists $descriptions $command]} {
            return [dict get $descriptions $command]
        }
        list [help::purpose $command] [dict get [commandTable] $command shellexample]
    }

    proc OptionRow {command option} {
        variable meanings
        variable flags
        variable reading
        set row [lookup [dict get $reading options] [string range $option 1 end]]
        set meaning [dict values [dict filter $row key placeholder help]]
        foreach owner [list [lookup [specification $command] solver] $command] {
            if {[llength [help::meaning $owner $option]]} {
                set meaning [help::meaning $owner $option]
            }
        }
        lassign [lookup $meanings [list $command $option] [lookup $meanings $option $meaning]] \
            value text
        set spelling [expr {$option eq "-output" ? "-o, --output" : "-$option"}]
        list [expr {$option in $flags ? $spelling : "$spelling [string toupper $value]"}] $text
    }

    proc Overview {} {
        variable commands
        set lines {
            "minlob finds spanning out-trees with the fewest leaves, path covers, Hamiltonian"
            "paths and database indexes, each with a proven bound."
            ""
            "usage: minlob COMMAND ARGUMENT... [OPTION]..."
            ""
        }
        dict for {command specification} $commands {
            lassign [Description $command] purpose example
            lappend lines "$command [usageOf [dict get $specification operands]]" \
                "    $purpose:" "    minlob $command $example"
        }
        lappend lines "" \
            "A FILE is a graph in any common format, or - for standard input. Options may stand" \
            "anywhere; minlob COMMAND --help lists them, and --version prints the version." \
            "Exit status: 0 for any answer, 1 if verify or crosscheck finds a fault, 2 on an error."
    }

    proc Page {command} {
        variable remarks
        set specification [specification $command]
        lassign [Description $command] purpose example
        set lines [list \
            "usage: minlob $command [usageOf [dict get $specification operands]] \[OPTION\]..." \
            $purpose. {*}[lookup $remarks $command]]
        set takers [optionsOf $command]
        if {![dict exists $specification formats]} {
            dict unset takers -input-format
        }
        set reading [dict keys [dict filter $takers value reading]]
        foreach {title options} [list \
            Options: [dict keys [dict remove $takers {*}$reading]] "Reading the graph:" $reading] {
            if {[llength $options]} {
                lappend lines "" $title \
                    {*}[help::table [concat {*}[lmap name $options {OptionRow $command $name}]]]
            }
        }
        lappend lines "" Example: "  minlob $command $example"
    }

    proc helpText {command} {
        join [expr {$command eq "" ? [Overview] : [Page $command]}] \n
    }
}
