qf: 1
name: D
elements: [bot, u, u', top]
operations:
  meet:
    - [bot, bot, bot, bot]
    - [bot, u,   bot, u  ]
    - [bot, bot, u',  u' ]
    - [bot, u,   u',  top]
  join:
    - [bot, u,   u',  top]
    - [u,   u,   top, top]
    - [u',  top, u',  top]
    - [top, top, top, top]
relations:
  R(x,y): join(x,y) = y
  R':
    - [bot, u]
    - [bot, u']
    - [bot, top]
targets: [R, R']
