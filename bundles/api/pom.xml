<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.driftless</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>api</artifactId>
  <description>The contracts for adapters, model families and logs</description>
</project>
