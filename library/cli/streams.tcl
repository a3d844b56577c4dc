# What the command line reads and writes: graphs, results, warnings and the progress line.

namespace eval ::minlob::cli {
    variable progressWidth 0

    proc warn {message} {
        puts stderr "minlob: [join [lmap line [split $message \n] {printable $line}] \n]"
    }

    proc loadGraph {file options} {
        minlob::graph read [literalPath $file] {*}$options
    }

    proc readGraph {request} {
        set graph [loadGraph [lindex [dict get $request operands] 0] [dict get $request reading]]
        foreach warning [$graph warnings] {
            warn "warning: [respell $warning]"
        }
        return $graph
    }

    # The package's messages spell options as Tcl does. What they quote stays as it is.
    proc respell {message} {
        variable flags
        set flag "(^|\[ (\])-?-([string map {{ -} |} [string range [join $flags] 1 end]])"
        join [lmap {- text quoted} [regexp -all -inline {([^"]*)("[^"]*"?)?} $message] {
            regsub -all "$flag 0\\M" $text {\1--no-\2} text
            regsub -all "$flag 1\\M" $text {\1--\2} text
            string cat [regsub -all {(^|[ (])(-[a-z]{3,}\M)} $text {\1-\2}] $quoted
        }] {}
    }

    proc Reason {details} {
        lindex [dict get $details -errorcode] end
    }

    proc openInput {file} {
        if {$file eq "-"} {
            return stdin
        } elseif {[file isdirectory [literalPath $file]]} {
            fail FILE "cannot read \"$file\": it is a directory; name a file in it"
        }
        try {
            open [literalPath $file]
        } trap POSIX {- details} {
            fail FILE "cannot read \"$file\": [Reason $details]"
        }
    }

    # Tcl would run a name that starts with |, and expand one that starts with ~.
    proc literalPath {file} {
        regsub {^[|~]} $file {./&}
    }

    proc readBytes {file} {
        set channel [openInput $file]
        try {
            chan configure $channel -translation binary
            read $channel
        } finally {
            close $channel
        }
    }

    proc readResult {file} {
        try {
            readjson [encoding convertfrom utf-8 [readBytes $file]]
        } trap {MINLOB PARSE} {message details} {
            throw [dict get $details -errorcode] \
                "\"$file\" is not a result as --json writes it: $message"
        }
    }

    proc outputFile {request} {
        lookup [dict get $request own] -output -
    }

    proc Identity {file} {
        if {![catch {file stat [literalPath $file] facts}]} {
            return $facts(dev):$facts(ino)
        }
    }

    # An hour's search must not end in finding that its result has nowhere to go.
    proc checkOutput {file inputs} {
        set path [literalPath $file]
        if {$file eq "-"} {
            return
        } elseif {$file eq "" || [file isdirectory $path]} {
            fail FILE "cannot write \"$file\": name a file, not a directory"
        } elseif {![file isdirectory [file dirname $path]]} {
            fail FILE "cannot write \"$file\": there is no directory \"[file dirname $path]\""
        } elseif {![file writable [expr {[file exists $path] ? $path : [file dirname $path]}]]} {
            fail FILE "cannot write \"$file\": permission denied"
        }
        foreach input $inputs {
            if {[Identity $input] eq [Identity $file] && [file isfile $path]} {
                fail FILE "cannot write \"$file\": it is also the input; name another file"
            }
        }
    }

    # Runs `body` with a channel to the request's output. A failure leaves an older file whole.
    proc withOutput {request channelName body} {
        upvar 1 $channelName channel
        set file [outputFile $request]
        if {$file eq "-"} {
            set channel stdout
            uplevel 1 $body
            return
        }
        set path [literalPath $file]
        set direct [expr {[file exists $path] && [file type $path] ne "file"}]
        set draft [string cat $path [expr {$direct ? "" : ".[pid].tmp"}]]
        try {
            set channel [open $draft w]
            chan configure $channel -encoding utf-8
            try {
                uplevel 1 $body
            } finally {
                close $channel
            }
            if {!$direct} {
                if {[file exists $path]} {
                    file attributes $draft -permissions [file attributes $path -permissions]
                }
                file rename -force -- $draft $path
            }
        } trap POSIX {- details} {
            fail FILE "cannot write \"$file\": [Reason $details]"
        } finally {
            if {!$direct} {
                file delete -- $draft
            }
        }
    }

    proc wantsJson {request} {
        lookup [dict get $request own] -json [string match -nocase *.json [outputFile $request]]
    }

    proc report {request result} {
        if {![wantsJson $request]} {
            withOutput $request channel {
                puts $channel [minlob::summary $result]
            }
            return
        }
        dict for {name value} [dict get $request reading] {
            dict set result reading [string range $name 1 end] $value
        }
        withOutput $request channel {
            writejson $channel $result {}
        }
    }

    proc ShowProgress {line} {
        variable progressWidth
        puts -nonewline stderr [format "\r%-*s\r" $progressWidth $line]
        set progressWidth [string length $line]
    }

    # The search for a Hamiltonian path has no value to improve.
    proc Progress {command state} {
        dict with state {}
        set values [expr {$command eq "hampath" ? "" : "best $best  bound $bound  "}]
        ShowProgress [format "%.1f s  %s%s" $seconds $values $stage]
    }

    # Calls `answer request subject`, with a progress line if standard error is a terminal.
    # From here on, a signal ends the search and not the program.
    proc withProgress {request answer subject} {
        variable progressWidth
        set terminal [dict exists [chan configure stderr] -mode]
        if {[dict exists [optionsOf [dict get $request command]] -progress]} {
            catchsignals
            if {[lookup [dict get $request own] -progress $terminal]} {
                dict set request solving -progress \
                    [list [namespace which Progress] [dict get $request command]]
            }
        }
        try {
            $answer $request $subject
        } finally {
            if {$progressWidth > 0} {
                ShowProgress ""
            }
        }
    }
}
