# minlob indexes: column sets from a file, and the answer as SQL.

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

    # Commas, or failing those tabs, or failing those spaces, part the names. As in SQL, a name in
    # double quotes may hold anything, with a quote written twice.
    proc ColumnsOf {line number} {
        set quoted {"((?:[^"]|"")*)"(?!")}
        regsub -all $quoted $line {""} outline
        set separator [expr {
            [string first , $outline] >= 0 ? "," : [string first \t $outline] >= 0 ? "\t" : " "
        }]
        set field "^\[$separator\\s\]*(?:$quoted|(\[^\"$separator\\s\]\[^$separator\]*))\\s*?"
        set columns {}
        while {[string trim $line "$separator \t"] ne ""} {
            if {![regexp $field $line whole inside bare]} {
                fail [list PARSE $number] "line $number has an unclosed quote: close it, and write\
                    a quote inside a name twice"
            }
            lappend columns [string map {{""} {"}} $inside][string trim $bare]
            set line [string range $line [string length $whole] end]
        }
        return $columns
    }

    # One set on each line. Blank lines and those that start with # hold none.
    proc readColumnSets {file} {
        set sets {}
        foreach line [split [DecodeText [readBytes $file] $file] \n] {
            incr number
            set line [string trim $line]
            if {[regexp {^[\w ]+$} $line]} {
                lappend sets [regexp -all -inline {\w+} $line]
            } elseif {$line ne "" && [string index $line 0] ne "#"} {
                lappend sets [ColumnsOf $line $number]
            }
        }
        return $sets
    }

    proc Identifier {name} {
        return \"[string map {{"} {""}} $name]\"
    }

    proc Statements {table indexes} {
        lmap columns $indexes {
            if {![llength $columns]} {
                continue
            }
            string cat "CREATE INDEX " [Identifier ${table}_index_[incr number]] \
                " ON [Identifier $table] (" [join [lmap name $columns {Identifier $name}] ", "] ");"
        }
    }

    proc indexes {request} {
        set sets [readColumnSets [lindex [dict get $request operands] 0]]
        set result [withProgress $request solved $sets]
        if {![dict exists $request own -table]} {
            report $request $result
            return 0
        }
        set statements [Statements [dict get $request own -table] [dict get $result indexes]]
        if {[wantsJson $request]} {
            report $request [dict replace $result statements $statements]
        } else {
            withOutput $request channel {
                foreach statement $statements {
                    puts $channel $statement
                }
            }
        }
        return 0
    }
}
