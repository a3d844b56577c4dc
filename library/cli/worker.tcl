# One worker process of a batch. pool.tcl describes what it reads and writes.

namespace eval ::minlob::cli {
    proc ReceiveMessage {} {
        if {[gets stdin length] < 0} {
            exit 0
        }
        encoding convertfrom utf-8 [read stdin $length]
    }

    # A search must not outlive its batch. Nothing else is sent while a worker is busy.
    proc LeaveIfOrphaned {progress} {
        chan configure stdin -blocking 0
        read stdin 1
        if {[eof stdin]} {
            exit 2
        }
        chan configure stdin -blocking 1
    }

    # Returns the exit status that the answers imply. Batches spend their time in this loop.
    proc AnswerChunk {request chunk} {
        set command [dict get $request command]
        set answer [lookup [specification $command] answer solved]
        set reading [dict get $request reading]
        set status 0
        foreach item $chunk {
            lassign $item index file number text failure
            set labels [list index $index file $file]
            set graph {}
            try {
                if {$number ne ""} {
                    lappend labels line $number graph6 $text
                }
                if {$failure ne ""} {
                    fail INTERNAL $failure
                } elseif {$number ne ""} {
                    set graph [minlob::graph parse $text -format graph6 {*}$reading]
                } else {
                    set graph [loadGraph $file $reading]
                    if {$command ne "info" && [llength [$graph warnings]]} {
                        lappend labels warnings [lmap warning [$graph warnings] {respell $warning}]
                    }
                }
                set result [$answer $request $graph]
            } on error {message details} {
                set result [dict create status error error [respell $message] \
                    errorcode [dict get $details -errorcode]]
                set status 2
            }
            if {$graph ne ""} {
                $graph destroy
            }
            if {![dict exists $result problem]} {
                lappend labels problem $command
            } elseif {$command eq "crosscheck" && ![dict get $result agree]} {
                set status [expr {max($status, 1)}]
            }
            writejson stdout $result $labels
        }
        return $status
    }

    proc serve {} {
        chan configure stdin -translation binary
        lassign [ReceiveMessage] encoding request
        encoding system $encoding
        if {"-progress" in [options [dict get $request command]]} {
            dict set request solving -progress [namespace code LeaveIfOrphaned]
        }
        while 1 {
            puts =[AnswerChunk $request [ReceiveMessage]]
            flush stdout
        }
    }
}
