<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.driftless</groupId>
    <artifactId>parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>evidence</artifactId>
  <description>What a home's history shows a customer</description>

  <dependencies>
    <dependency>
      <groupId>org.driftless</groupId>
      <artifactId>history</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.driftless</groupId>
      <artifactId>calibration</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
