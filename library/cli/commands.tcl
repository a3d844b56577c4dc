# The commands of the command line. A handler takes a request and returns the exit status.

namespace eval ::minlob::cli {
    # operands  what follows the command's name
    # answer    makes the result from the request and the graph (default: `solved`)
    # handler   does all the work, for a command that does more than print a result
    # script    the file that defines them, if not this one
    # solver    the Tcl command whose options it takes (default: the one of the same name)
    # options   the options that it handles itself
    # formats   the formats that it writes
    # plain     1 if it has no JSON form
    # graph     0 if it reads no graph
    variable particulars {
        indexes {handler indexes script cli/indexes graph 0}
        kernel {answer kernel}
        crosscheck {answer crosscheck}
        verify {handler verify script cli/verify}
        model {handler model plain 1 formats {lp mps}}
        info {operands FILE answer graphInfo}
        convert {
            operands {FILE OUT} handler convert script cli/convert
            options {-format -escape} plain 1
            formats {edgelist csv dot graphml gexf json gml pajek}
        }
        draw {
            operands {FILE ?RESULT.json?} handler draw script cli/draw
            solver solve options -format plain 1 formats {svg dot}
        }
        batch {
            operands {COMMAND ?FILE...?} handler batch script cli/batch
            options {-threads -shard -resume}
        }
    }

    # The commands of the table that have an example for the shell, and then the others.
    proc AllCommands {} {
        variable particulars
        set commands {}
        dict for {name row} [commandTable] {
            if {[dict exists $row shellexample]} {
                dict set commands $name [lookup $particulars $name]
                dict set commands $name operands [lmap word [dict keys [dict get $row arguments]] {
                    lookup {graph FILE columnSets FILE result RESULT.json} $word \
                        [string toupper $word]
                }]
            }
        }
        dict merge $commands [dict remove $particulars {*}[dict keys $commands]]
    }

    variable commands [AllCommands]

    proc specification {command} {
        variable commands
        if {![dict exists $commands $command]} {
            fail USAGE "unknown command \"$command\": must be [join [dict keys $commands] {, }]"
        }
        dict get $commands $command
    }

    proc solved {request subject} {
        ::minlob::[dict get $request command] $subject \
            {*}[lrange [dict get $request operands] 1 end] {*}[dict get $request solving]
    }

    proc graphInfo {request graph} {
        $graph info
    }

    # A graph command would mean nothing outside this process.
    proc kernel {request graph} {
        set result [solved $request $graph]
        if {[dict exists $result graph]} {
            set kernel [dict get $result graph]
            dict set result graph [dict create nodes [$kernel nodes] arcs [$kernel arcs]]
            $kernel destroy
        }
        return $result
    }

    proc crosscheck {request graph} {
        if {[dict exists $request solving -against]} {
            dict set request solving -against [readResult [dict get $request solving -against]]
        }
        solved $request $graph
    }

    proc answer {request} {
        set answer [lookup [specification [dict get $request command]] answer solved]
        set graph [readGraph $request]
        set result [withProgress $request $answer $graph]
        $graph destroy
        report $request $result
        expr {![lookup $result agree 1]}
    }

    proc model {request} {
        set text [solved $request [readGraph $request]]
        withOutput $request channel {
            puts -nonewline $channel $text
        }
        return 0
    }
}
