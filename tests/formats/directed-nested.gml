# A comment
Creator "a test"
graph
[
  node [ id 10 label "1" graphics [ x 1.5 label "inner" ] ]
  node [ id 20 label "&#50;" note "a ] &amp; a [" ]
  node [ id 30 label 3 ]
  edge [ source 10 target 20 ]
  edge [ target 30 source 20 weight -1.0e3 ]
  edge [ source 30 target 10 ]
  edge [ source 30 target 40 ]
  node [ id 40 label "4" ]
  node [ id 50 label "5" ]
  directed 1
]
