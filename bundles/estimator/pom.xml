<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.driftless</groupId>
    <artifactId>parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>estimator</artifactId>
  <description>What measurements say about the error that a model misses</description>

  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
  </dependencies>
</project>
