graph [
  directed 1
  node [ id 0 label "a" ]
  node [ id 1 label "01" ]
  node [ id 2 label "1" ]
  node [ id 3 label "&#233;" ]
  edge [ source 0 target 1 weight 0.1 ]
  edge [ source 1 target 2 weight 0 ]
  edge [ source 2 target 1 weight -2.5 ]
  edge [ source 2 target 3 weight 1000000 ]
]
