# From the words of a command line to a request: a dict of `command`, `operands`, and the options,
# spelled as in Tcl and sorted by who takes them: `reading`, `solving` and `own`.

namespace eval ::minlob::cli {
    variable reading [describereading]

    proc optionsOfType {args} {
        variable reading
        set found {}
        foreach row [list $reading {*}[dict values [commandTable]]] {
            dict for {name option} [dict get $row options] {
                if {[dict get $option type] in $args} {
                    dict set found -$name {}
                }
            }
        }
        dict keys $found
    }

    # Any other option takes one value.
    variable flags [list -escape -help -json -progress -resume -version {*}[optionsOfType flag]]
    variable lists [optionsOfType choices nodes texts]
    variable abbreviations {-o -output -h -help}

    proc Items {value} {
        if {[string first , $value] < 0 && [string is list $value]} {
            return $value
        }
        lmap item [split $value ,] {string trim $item}
    }

    # Returns the operands, a dict of the options, and the last option if its value is missing.
    proc splitWords {words} {
        variable flags
        variable lists
        variable abbreviations
        set operands {}
        set options {}
        for {set i 0} {$i < [llength $words]} {incr i} {
            set word [lindex $words $i]
            if {$word eq "--"} {
                lappend operands {*}[lrange $words $i+1 end]
                break
            } elseif {![string match {-[-a-z]*} $word]} {
                lappend operands $word
                continue
            }
            regexp {^-?(-[^=]*)(=?)(.*)$} $word -> name equals value
            set name [lookup $abbreviations $name $name]
            if {$equals ne ""} {
                if {$name in $flags && ![string is boolean -strict $value]} {
                    fail USAGE "bad value \"$value\" for -$name: must be true or false"
                }
            } elseif {$name in $flags} {
                set value 1
            } elseif {[string match -no-* $name] && [string range $name 3 end] in $flags} {
                set name [string range $name 3 end]
                set value 0
            } elseif {[incr i] < [llength $words]} {
                set value [lindex $words $i]
            } else {
                return [list $operands [dict replace $options $name {}] $name]
            }
            if {$name in $lists} {
                set value [Items $value]
            }
            dict set options $name $value
        }
        list $operands $options {}
    }

    # The options that a command takes, as a dict from each to who takes it.
    proc optionsOf {command} {
        variable reading
        set specification [specification $command]
        set takers {}
        if {[lookup $specification graph 1]} {
            foreach name [linsert [dict keys [dict get $reading options]] 1 input-format] {
                dict set takers -$name reading
            }
        } elseif {$command eq "indexes"} {
            dict set takers -encoding reading
        }
        foreach name [options [lookup $specification solver $command]] {
            dict set takers $name solving
        }
        if {[dict exists $takers -progress]} {
            dict set takers -progress own
        }
        foreach name [list {*}[lookup $specification options] -json -output] {
            dict set takers $name own
        }
        if {[dict exists $specification plain]} {
            dict unset takers -json
        }
        if {$command eq "convert"} {
            dict unset takers -output
        }
        return $takers
    }

    proc UnknownOption {name command takers} {
        set near [lsearch -all -inline [dict keys $takers] [string range $name 0 3]*]
        set advice "see minlob $command --help"
        if {[llength $near] == 1} {
            set advice "did you mean -[lindex $near 0]?"
        }
        fail USAGE "$command has no option -$name: $advice"
    }

    # Where a command writes a format of its own, --format names that one, unless only an input can
    # have the format.
    proc NamesInputFormat {name value written} {
        if {$name ne "-format"} {
            return [expr {$name eq "-input-format"}]
        }
        expr {![llength $written] || ($value ni $written && [formatof graph.$value] eq $value)}
    }

    proc sortOptions {command options takers} {
        set request [dict create command $command reading {} solving {} own {}]
        set written [lookup [specification $command] formats]
        dict for {name value} $options {
            if {![dict exists $takers $name]} {
                UnknownOption $name $command $takers
            }
            if {[NamesInputFormat $name $value $written]} {
                dict set request reading -format $value
            } else {
                dict set request [dict get $takers $name] $name $value
            }
        }
        withWeightsFor $request [dict get $request solving] -
    }

    # A question about costs needs weights. `options` may come from a damaged stored result.
    proc withWeightsFor {request options {dash ""}} {
        if {
            ![dict exists $request reading -weights] && ([dict exists $options ${dash}leafcost] ||
                [string is true -strict [lookup $options ${dash}cheapest]])
        } {
            dict set request reading -weights auto
        }
        return $request
    }

    proc checkOperands {command expected operands} {
        set most [llength $expected]
        set least [llength [lsearch -all -not $expected {\?*}]]
        if {[llength $operands] < $least} {
            set fault "[lindex $expected [llength $operands]] is missing"
        } elseif {[llength $operands] > $most && ![string match *...* [lindex $expected end]]} {
            set fault "\"[lindex $operands $most]\" is one argument too many"
            if {[lindex $operands $most] in {0 1 true false yes no}} {
                append fault " (a switch takes no value: write --NAME or --no-NAME)"
            }
        } else {
            return
        }
        fail USAGE "$fault; usage: minlob $command [usageOf $expected] \[OPTION\]..."
    }

    proc usageOf {operands} {
        regsub -all {\?([^?]*)\?} [join $operands] {[\1]}
    }
}
