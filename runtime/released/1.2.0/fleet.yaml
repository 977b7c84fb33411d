format: 1
machines:
  mill-7: {home: home}
