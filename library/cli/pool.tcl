# The worker processes of a batch. They are processes so that a graph that kills one costs a
# single line, and so that Ctrl-C ends the batch and not just one search.
#
# Items go out in chunks, each known by its first index. A worker answers with a JSON line for each
# item and a last line =STATUS. Answers wait here until all earlier ones are written.

namespace eval ::minlob::cli::pool {
    namespace path ::minlob::internal

    # A chunk should take long enough to be worth sending, and leave no core idle at the end.
    variable chunkMicroseconds 20000
    variable largestChunk 1000
    variable mostBytesWaiting 250000000

    proc start {command count request output} {
        variable settings [dict create command $command request $request output $output]
        variable unstarted $count
        variable idle {}
        variable chunkSize 1
        variable unsent {}
        variable unwritten {}
        variable bytesWaiting 0
        variable status 0
    }

    proc stop {} {
        variable idle
        foreach worker $idle {
            chan configure $worker -blocking 1
            catch {close $worker}
        }
    }

    proc Send {worker message} {
        set bytes [encoding convertto utf-8 $message]
        # A worker that has died is noticed when its answer is read.
        catch {
            puts -nonewline $worker [string length $bytes]\n$bytes
            flush $worker
        }
    }

    proc StartWorker {} {
        variable settings
        set worker [open |[list {*}[dict get $settings command] 2>@stderr] r+]
        chan configure $worker -translation binary -blocking 0 -buffersize 262144
        Send $worker [list [encoding system] [dict get $settings request]]
        return $worker
    }

    proc Dispatch {} {
        variable idle
        variable unstarted
        variable unsent
        variable running
        variable received
        while {[llength $unsent] && ([llength $idle] || $unstarted > 0)} {
            if {[llength $idle]} {
                set idle [lassign $idle worker]
            } else {
                incr unstarted -1
                set worker [StartWorker]
            }
            set unsent [lassign $unsent chunk]
            set running($worker) [list $chunk [clock microseconds]]
            set received($worker) {}
            Send $worker $chunk
            chan event $worker readable [list set [namespace current]::ready $worker]
        }
    }

    proc Finish {chunk lines chunkStatus} {
        variable settings
        variable answers
        variable unwritten
        variable bytesWaiting
        variable status
        set status [expr {max($status, $chunkStatus)}]
        set answers([lindex $chunk 0 0]) $lines
        incr bytesWaiting [string length $lines]
        set output [dict get $settings output]
        while {[llength $unwritten] && [info exists answers([lindex $unwritten 0])]} {
            set unwritten [lassign $unwritten first]
            puts -nonewline $output $answers($first)
            incr bytesWaiting -[string length $answers($first)]
            unset answers($first)
        }
        flush $output
    }

    # The items of a lost chunk run again one by one, to find the one to blame. That one goes out
    # once more, with the reason as a fifth word, only to have its error line written.
    proc Replace {worker chunk} {
        variable unstarted
        variable unsent
        variable unwritten
        chan configure $worker -blocking 1
        catch {close $worker} reason
        incr unstarted
        if {[llength $chunk] == 1} {
            lassign [lindex $chunk 0] index file number text earlier
            if {$earlier ne ""} {
                fail INTERNAL $earlier
            }
            set chunk [list [list $index $file $number $text "a worker process ended: $reason"]]
        }
        set place [lsearch -exact $unwritten [lindex $chunk 0 0]]
        set unwritten [lreplace $unwritten $place $place {*}[lmap item $chunk {lindex $item 0}]]
        set unsent [linsert $unsent 0 {*}[lmap item $chunk {list $item}]]
    }

    proc Receive {worker} {
        variable idle
        variable running
        variable received
        variable chunkSize
        variable chunkMicroseconds
        variable largestChunk
        lassign $running($worker) chunk sent
        set broken [catch {append received($worker) [read $worker]}]
        if {[regexp {^\n=(\d)\n$} [string range $received($worker) end-3 end] -> chunkStatus]} {
            chan event $worker readable {}
            lappend idle $worker
            set took [expr {max(1, [clock microseconds] - $sent)}]
            set fitting [expr {$chunkMicroseconds * [llength $chunk] / $took}]
            set chunkSize [expr {max(1, min($fitting, 2 * $chunkSize, $largestChunk))}]
            Finish $chunk [string range $received($worker) 0 end-3] $chunkStatus
        } elseif {$broken || [eof $worker]} {
            Replace $worker $chunk
        } else {
            return
        }
        unset running($worker) received($worker)
        Dispatch
    }

    # Waits for a channel and serves it if it is a worker's. Returns the channel.
    proc Await {} {
        variable ready
        variable running
        vwait [namespace current]::ready
        if {[info exists running($ready)]} {
            Receive $ready
        }
        return $ready
    }

    # Returns when a worker has each of the items.
    proc submit {items} {
        variable chunkSize
        variable unsent
        variable unwritten
        variable bytesWaiting
        variable mostBytesWaiting
        for {set first 0} {$first < [llength $items]} {incr first [llength $chunk]} {
            set chunk [lrange $items $first [expr {$first + $chunkSize - 1}]]
            lappend unsent $chunk
            lappend unwritten [lindex $chunk 0 0]
            Dispatch
            while {[llength $unsent] || $bytesWaiting > $mostBytesWaiting} {
                Await
            }
        }
    }

    proc awaitInput {channel} {
        chan event $channel readable [list set [namespace current]::ready $channel]
        while {[Await] ne $channel} {}
        chan event $channel readable {}
    }

    # Waits until every answer is written. Returns the exit status that they imply.
    proc drain {} {
        variable unwritten
        variable status
        while {[llength $unwritten]} {
            Await
        }
        return $status
    }
}
