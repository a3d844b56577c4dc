# Results as JSON, with the version of the stored form.

namespace eval ::minlob::internal::json {
    namespace path ::minlob::internal

    variable version 1

    variable stamp [list formatversion $version]

    # `labels` are more keys, which come first.
    proc write {channel result {labels {}}} {
        variable stamp
        writejson $channel $labels $result $stamp
    }

    # `source` names the text in errors.
    proc parse {text source} {
        variable version
        try {
            set result [readjson $text]
        } trap {MINLOB PARSE} {message details} {
            throw [dict get $details -errorcode] \
                "$source is not a result as --json writes it: $message"
        }
        set stored [lookup $result formatversion $version]
        if {$stored ne $version} {
            fail {PARSE 1} "$source has format version \"$stored\", and this minlob reads\
                version $version: use a newer one"
        }
        return $result
    }
}
