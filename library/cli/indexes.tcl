# minlob indexes: column sets from a file.

namespace eval ::minlob::cli {
    proc DecodeText {bytes file} {
        if {[string first \0 $bytes] >= 0} {
            fail {PARSE 1} "\"$file\" holds binary data or UTF-16: save it as UTF-8 text"
        }
        if {
            [catch {encoding convertfrom utf-8 $bytes} text] ||
            [encoding convertto utf-8 $text] ne $bytes
        } {
            set text [encoding convertfrom cp1252 $bytes]
        }
        string map {\r\n \n \r \n} [string trimleft $text \ufeff]
    }

    # The first that the line has of comma, tab, semicolon and space parts the names. As in SQL, a
    # name in double quotes may hold anything, with a quote written twice.
    proc ColumnsOf {line number} {
        set quoted {"((?:[^"]|"")*)"(?!")}
        regsub -all $quoted $line {""} outline
        foreach separator {, \t ; " "} {
            if {[string first $separator $outline] >= 0} {
                break
            }
        }
        set field "^\[$separator\\s\]*(?:$quoted|(\[^\"$separator\\s\]\[^$separator\]*))"
        set columns {}
        while {[regexp "\[^$separator\\s\]" $line]} {
            if {![regexp $field $line whole inside bare]} {
                fail [list PARSE $number] "line $number has an unclosed quote: close it, and write\
                    a quote inside a name twice"
            }
            lappend columns [string map {{""} {"}} $inside][string trim $bare]
            set line [string range $line [string length $whole] end]
        }
        return $columns
    }

    # One set on each line. Empty rows and those that start with # hold none.
    proc readColumnSets {file} {
        set sets {}
        foreach line [split [DecodeText [readBytes $file] $file] \n] {
            incr number
            set line [string trim $line]
            if {[regexp {^[\w ]+$} $line]} {
                lappend sets [regexp -all -inline {\w+} $line]
            } elseif {[regexp {[^,;\s]} $line] && [string index $line 0] ne "#"} {
                lappend sets [ColumnsOf $line $number]
            }
        }
        return $sets
    }

    proc indexes {request} {
        set sets [readColumnSets [lindex [dict get $request operands] 0]]
        set result [withProgress $request solved $sets]
        if {[wantsJson $request] || ![dict exists $result statements]} {
            report $request $result
            return 0
        }
        withOutput $request channel {
            foreach statement [dict get $result statements] {
                puts $channel $statement
            }
        }
        return 0
    }
}
