# One worker process of a batch. pool.tcl describes what it reads and writes.

namespace eval ::minlob::cli {
    need json

    # Adds the keys that say which graph a result belongs to.
    proc Identify {request item result} {
        lassign $item index file number text
        dict set result problem [dict get $request command]
        dict set result index $index
        dict set result file $file
        if {$number ne ""} {
            dict set result line $number
            dict set result graph6 $text
        }
        return $result
    }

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

    proc AnswerItem {request answer item} {
        lassign $item - file number text failure
        if {$failure ne ""} {
            fail INTERNAL $failure
        }
        set reading [dict get $request reading]
        if {$number eq ""} {
            set graph [loadGraph $file $reading]
        } else {
            set graph [minlob::graph parse $text -format graph6 {*}$reading]
        }
        try {
            set result [$answer $request $graph]
            if {$number eq "" && [llength [$graph warnings]]} {
                dict set result warnings [$graph warnings]
            }
        } finally {
            $graph destroy
        }
        return $result
    }

    proc serve {} {
        chan configure stdin -translation binary
        lassign [ReceiveMessage] encoding request
        encoding system $encoding
        set command [dict get $request command]
        set answer [lookup [specification $command] answer solved]
        if {"-progress" in [options $command]} {
            dict set request solving -progress [namespace code LeaveIfOrphaned]
        }
        while 1 {
            set status 0
            foreach item [ReceiveMessage] {
                if {[catch {AnswerItem $request $answer $item} result details]} {
                    set result [dict create status error error [respell $result] \
                        errorcode [dict get $details -errorcode]]
                    set status 2
                } elseif {$status == 0 && [dict exists $result agree]} {
                    set status [expr {![dict get $result agree]}]
                }
                # Without `result` as a second owner, the dict is changed in place.
                json::write stdout [Identify $request $item $result[set result {}]]
            }
            puts =$status
            flush stdout
        }
    }
}
