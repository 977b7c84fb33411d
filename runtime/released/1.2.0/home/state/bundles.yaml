# sha256 a46db6b914e54714c143df022058fb7fb6fba5cb02962a32be152a1312f68bcf
format: 2
installed:
  - {name: mill, version: 1, model: true, stage: proven, untried: [], starts: 0, symbolic-name: driftless.model.mill, file: 3eac43f9-6e75-4ee1-a299-61b13d7c4d60.jar,
    source: mill.jar, sha256: 056d9e473fa2b4dc4a898d792c608c32371613219932e7ff51a41c1ae4870345}
taken: {mill.jar: 056d9e473fa2b4dc4a898d792c608c32371613219932e7ff51a41c1ae4870345}
