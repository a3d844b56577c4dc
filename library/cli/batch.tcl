# minlob batch: which graphs there are, which of them are ours, and which are already done.
# An item is a list of its index in the batch, its file and, for a graph6 line, the line's number
# and text.

namespace eval ::minlob::cli {
    need cli/pool

    variable batchCommands [lmap name [dict keys $commands] {
        if {$name ne "info" && ("-timelimit" ni [options $name] || $name eq "indexes")} continue
        set name
    }]

    # The words that follow FILE in the plain command may stand before the files, or after them.
    proc SplitOperands {command operands} {
        set expected [lrange [dict get [specification $command] operands] 1 end]
        set count [llength $expected]
        if {$count == 0} {
            return [list $operands {}]
        } elseif {[llength $operands] < $count} {
            fail USAGE "usage: minlob batch $command \[FILE...\] $expected"
        } elseif {[string is entier -strict [lindex $operands end]]} {
            return [list [lrange $operands 0 end-$count] [lrange $operands end-[incr count -1] end]]
        }
        list [lrange $operands $count end] [lrange $operands 0 $count-1]
    }

    proc batchRequest {operands options} {
        variable batchCommands
        set operands [lassign $operands command]
        if {$command ni $batchCommands} {
            fail USAGE "batch cannot run \"$command\": must be [join $batchCommands {, }]"
        }
        set takers [dict replace [optionsOf $command] -threads own -shard own -resume own]
        dict unset takers -against
        set request [sortOptions $command $options $takers]
        lassign [SplitOperands $command $operands] files extra
        dict set request files [expr {[llength $files] ? $files : "-"}]
        dict set request operands [list {} {*}$extra]
        if {"-threads" in [options $command]} {
            dict set request solving -threads 1
        }
        return $request
    }

    # Asks the question of a trivial graph, so that a bad option is not reported for every real one.
    # Returns the `options` that each result will have.
    proc TryOptions {request} {
        set solving [dict get $request solving]
        set named [dict values [dict filter $solving key {*}[optionsOfType node]]]
        set ends [concat {*}[dict values [dict filter $solving key {*}[optionsOfType nodes]]]]
        set weights [lrepeat [expr {[llength $ends] / 2}] 0]
        set graph [minlob::graph create -nodes [list 0 {*}$named {*}$ends] -weights $weights \
            -arcs [lrange $ends 0 [expr {2 * [llength $weights] - 1}]]]
        set answer [lookup [specification [dict get $request command]] answer solved]
        try {
            lookup [$answer $request $graph] options
        } finally {
            $graph destroy
        }
    }

    proc WorkerCount {request} {
        set count [lookup [dict get $request own] -threads [cores]]
        if {![regexp {^[1-9]\d{0,3}$} $count] || $count > 1024} {
            fail USAGE "bad thread count \"$count\": must be from 1 to 1024"
        }
        return $count
    }

    proc Shard {request} {
        set text [lookup [dict get $request own] -shard 0/1]
        if {![regexp {^0*(\d{1,9})/0*(\d{1,9})$} $text -> part parts] || $part >= $parts} {
            fail USAGE "bad shard \"$text\": must be I/N with I from 0 to N-1, such as 0/4"
        }
        list $part $parts
    }

    # Reads the output of an earlier run up to its last whole line, and leaves the channel there.
    # Returns the number of those lines, the last one, and the exit status that they imply.
    proc ReadFinished {channel} {
        lassign {0 {} 0} count last status
        while {[gets $channel line] >= 0 && ![eof $channel]} {
            incr count
            set last $line
            if {[string first {"status":"error"} $line] >= 0} {
                set status 2
            } elseif {[string first {"agree":false} $line] >= 0} {
                set status [expr {max($status, 1)}]
            }
        }
        if {$count == 0 && ![string match [string range $line 0 1]* "\{\""]} {
            return [list 1 $line 0]
        }
        seek $channel -[string length $line] end
        list $count $last $status
    }

    proc OpenOutput {request} {
        set file [outputFile $request]
        set resume [lookup [dict get $request own] -resume 0]
        if {$file eq "-" && $resume} {
            fail USAGE "--resume needs -o FILE, the output of the run that it continues"
        }
        set channel stdout
        if {$file ne "-"} {
            set channel [open [literalPath $file] [expr {$resume ? "RDWR CREAT" : "w"}]]
        }
        chan configure $channel -translation binary
        list $channel {*}[expr {$resume ? [ReadFinished $channel] : {0 {} 0}}]
    }

    proc CannotResume {request} {
        fail USAGE "\"[outputFile $request]\" is not the output of this batch: resume with the\
            same command, options, files and shard, or name another output"
    }

    # The last finished line must be the answer to this item. What follows it is then cut off.
    proc CheckResumption {request options item line channel} {
        if {[catch {readjson [encoding convertfrom utf-8 $line]} result]} {
            CannotResume $request
        }
        lassign $item index file - text
        set expected [list index $index problem [dict get $request command] graph6 $text]
        if {$text eq ""} {
            lappend expected file $file
        }
        if {[dict exists $result options]} {
            lappend expected options $options
        }
        dict for {key value} $expected {
            if {[lookup $result $key] ne $value} {
                CannotResume $request
            }
        }
        chan truncate $channel
    }

    proc LooksLikeGraph6 {head} {
        set lines [split [string map {\r {}} $head] \n]
        if {
            ![regexp {^(>>\w+<<|[:&?-~\r\n])+$} $head] ||
            [catch {minlob::graph parse [lindex $lines 0] -format graph6} graph]
        } {
            return 0
        }
        $graph destroy
        return 1
    }

    proc Head {path count} {
        set channel [open $path rb]
        try {
            read $channel $count
        } finally {
            close $channel
        }
    }

    # A channel with a graph on each line, or "" if the file is to be read whole.
    proc OpenStream {request file} {
        set format [lookup [dict get $request reading] -format]
        set format [lookup {auto {} sparse6 graph6 digraph6 graph6} $format $format]
        set path [literalPath $file]
        set special [expr {![file isdirectory $path] && ![file isfile $path]}]
        if {$file eq "-" || ($special && [file exists $path])} {
            if {$format ni {{} graph6}} {
                fail USAGE "a batch reads only graph6, sparse6 and digraph6 lines from a pipe:\
                    save the graph as a file"
            }
            return [openInput $file]
        } elseif {$format ni {{} graph6} || [catch {Head $path 4096} head]} {
            return
        }
        if {$format eq "" && [formatof $file] ne "graph6"} {
            return [expr {[LooksLikeGraph6 $head] ? [openInput $file] : ""}]
        } elseif {[string match \x1f\x8b* $head]} {
            return [open |[list gzip -dc < $path]]
        }
        openInput $file
    }

    # The whole lines that have arrived, or nothing at the end. While it waits, answers are written.
    proc NextLines {channel} {
        pool::awaitInput $channel
        if {[gets $channel first] < 0} {
            return
        }
        set rest [read $channel [chan pending input $channel]]
        if {$rest ne "" && [string index $rest end] ne "\n"} {
            append rest [gets $channel]\n
        }
        list $first {*}[lrange [split $rest \n] 0 end-1]
    }

    # Runs `body` on one list after another of the items in this shard.
    proc ForItems {itemsName request shard body} {
        upvar 1 $itemsName items
        lassign $shard part parts
        set index -1
        foreach file [dict get $request files] {
            set channel [OpenStream $request $file]
            if {$channel eq ""} {
                set items [lrepeat [expr {[incr index] % $parts == $part}] [list $index $file]]
                uplevel 1 $body
                continue
            }
            chan configure $channel -translation binary -buffersize 65536
            set number 0
            while {[llength [set lines [NextLines $channel]]]} {
                set items {}
                foreach line $lines {
                    incr number
                    if {[set line [string trim $line]] ne "" && [incr index] % $parts == $part} {
                        lappend items [list $index $file $number $line]
                    }
                }
                uplevel 1 $body
            }
            if {[catch {close $channel} message]} {
                pool::drain
                fail FILE "cannot read all of \"$file\": [string trim $message]"
            }
        }
    }

    # How many workers can be busy at once.
    proc MostBusy {request workers} {
        set files [dict get $request files]
        if {[llength $files] >= $workers} {
            return $workers
        }
        foreach file $files {
            if {$file eq "-" || ![file isfile [literalPath $file]]} {
                return $workers
            } elseif {[set channel [OpenStream $request $file]] ne ""} {
                catch {close $channel}
                return $workers
            }
        }
        llength $files
    }

    # The workers share this process's memory. Tcl would not let them inherit an ignored signal.
    proc WorkerCommand {busy} {
        variable program
        set outer [lookup [array get ::env] MINLOB_PROCESSES]
        set sharers [expr {$busy * ([regexp {^[1-9]\d*$} $outer] ? $outer : 1)}]
        set trap [expr {[ignoresinterrupt] ? {trap '' INT;} : ""}]
        list /bin/sh -c "$trap MINLOB_PROCESSES=$sharers exec \"\$@\"" sh \
            [info nameofexecutable] $program --worker
    }

    proc batch {request} {
        set shard [Shard $request]
        set workers [WorkerCount $request]
        set options [TryOptions $request]
        lassign [OpenOutput $request] channel finished last status
        pool::start [WorkerCommand [MostBusy $request $workers]] $workers \
            [dict remove $request files] $channel
        ForItems items $request $shard {
            if {$finished > 0 && $finished <= [llength $items]} {
                CheckResumption $request $options [lindex $items $finished-1] $last $channel
            }
            pool::submit [lrange $items $finished end]
            set finished [expr {max(0, $finished - [llength $items])}]
        }
        if {$finished > 0} {
            CannotResume $request
        }
        set status [expr {max($status, [pool::drain])}]
        pool::stop
        if {$status == 2} {
            warn "some graphs failed: see the lines whose status is \"error\""
        }
        return $status
    }
}
