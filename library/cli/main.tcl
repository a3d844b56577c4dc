# The command line: from its words to a handler, and from any failure to a message and a status.

namespace eval ::minlob::cli {
    namespace path ::minlob::internal
    need cli/arguments cli/commands cli/streams

    # This program's file, for batches that start more of it.
    variable program

    proc main {path words} {
        variable program $path
        try {
            set status [Run [UseUnicode $words]]
            flush stdout
            return $status
        } trap {POSIX EPIPE} {} {
            # Whoever reads our output has seen enough.
            catch {close stdout}
        } on error message {
            warn [respell $message]
        }
        return 2
    }

    # In the C locale Tcl takes arguments for Latin-1, but node names in files are mostly UTF-8.
    proc UseUnicode {words} {
        if {
            [encoding system] in {iso8859-1 ascii} && ![string is ascii $words] &&
            ![catch {encoding convertfrom utf-8 $words} decoded] &&
            [encoding convertto utf-8 $decoded] eq $words
        } {
            set words [lmap word $words {encoding convertfrom utf-8 $word}]
            encoding system utf-8
        }
        chan configure stdout -encoding utf-8 -buffering full -buffersize 65536
        chan configure stderr -encoding utf-8
        return $words
    }

    proc InputFiles {request specification} {
        if {[dict exists $request files]} {
            return [dict get $request files]
        }
        set files [dict values [dict filter [dict get $request solving] key -against]]
        foreach role [dict get $specification operands] word [dict get $request operands] {
            if {[regexp {FILE|RESULT} $role] && $word ne ""} {
                lappend files $word
            }
        }
        return $files
    }

    proc Run {words} {
        if {$words eq "--worker"} {
            need cli/worker
            serve
        }
        lassign [splitWords $words] operands options unfinished
        set operands [lassign $operands command]
        if {[dict exists $options -version]} {
            puts "minlob [package present minlob]"
            return 0
        } elseif {[dict exists $options -help] || $command eq "help"} {
            need cli/help
            puts [helpText [expr {$command eq "help" ? [lindex $operands 0] : $command}]]
            return 0
        } elseif {$command eq ""} {
            need cli/help
            puts stderr [helpText {}]
            return 2
        }
        set specification [specification $command]
        need {*}[lookup $specification script]
        if {$command eq "batch" && [llength $operands]} {
            set request [batchRequest $operands $options]
        } else {
            set request [sortOptions $command $options [optionsOf $command]]
            dict set request operands $operands
        }
        if {$unfinished ne ""} {
            fail USAGE "-$unfinished needs a value: see minlob $command --help"
        }
        checkOperands $command [dict get $specification operands] $operands
        checkOutput [outputFile $request] [InputFiles $request $specification]
        [lookup $specification handler answer] $request
    }
}
