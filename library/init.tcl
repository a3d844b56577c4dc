# The part of the package that is written in Tcl. Each script is read when it is first needed.

namespace eval ::minlob {
    namespace export {[a-z]*}
}

namespace eval ::minlob::internal {
    variable library [file dirname [info script]]
    variable loaded {}
    rememberscripts [file normalize [info script]]

    proc need {args} {
        variable library
        variable loaded
        foreach script $args {
            if {$script ni $loaded} {
                uplevel #0 [list source -encoding utf-8 [file join $library $script.tcl]]
                lappend loaded $script
            }
        }
    }

    proc fail {kind message} {
        throw [list MINLOB {*}$kind] $message
    }

    # The table of commands, as describe_commands in generic/problems/description.h gives it.
    proc commandTable {} {
        variable commandTable
        if {![info exists commandTable]} {
            set commandTable [describe]
        }
        return $commandTable
    }

    # The options of a command, each with its dash. None for a command that is not in the table.
    proc options {command} {
        set options [lookup [lookup [commandTable] $command] options]
        lmap name [dict keys $options] {string cat - $name}
    }

    # Runs a script that takes a user's result apart. Tcl's own errors there mean damage.
    proc showingResult {script} {
        try {
            uplevel 1 $script
        } on error {message details} {
            set code [dict get $details -errorcode]
            if {[regexp {^(MINLOB|TCL (CANCEL|LIMIT|MEMORY))\M} $code]} {
                return -options $details $message
            }
            fail USAGE "expected the whole result of a minlob command: $message"
        }
    }

    # Text from a file, with nothing in it that a terminal would obey or XML would refuse.
    proc printable {text} {
        regsub -all {[\x00-\x1f\x7f-\x9f\ufffe\uffff]} $text \ufffd
    }

    # The value of a key that may be missing.
    proc lookup {dict key {fallback {}}} {
        if {[dict exists $dict $key]} {
            return [dict get $dict $key]
        }
        return $fallback
    }
}

proc ::minlob::summary {result} {
    internal::need summary
    internal::summary::describe $result
}

proc ::minlob::draw {graph result args} {
    internal::need draw
    internal::draw::picture $graph $result {*}$args
}

proc ::minlob::help {{command {}} args} {
    internal::need help
    internal::help::text $command {*}$args
}
