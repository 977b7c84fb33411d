<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.driftless</groupId>
    <artifactId>parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>api</artifactId>
  <description>The contracts for adapters, model families and logs</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- On in a checkout, and not for those who use this POM. -->
    <profile>
      <id>baseline</id>
      <activation>
        <file>
          <exists>${basedir}/src</exists>
        </file>
      </activation>
      <repositories>
        <repository>
          <id>baseline</id>
          <url>${project.baseUri}../../cnf/baseline</url>
          <releases>
            <checksumPolicy>ignore</checksumPolicy>
          </releases>
        </repository>
      </repositories>
      <build>
        <plugins>
          <plugin>
            <groupId>biz.aQute.bnd</groupId>
            <artifactId>bnd-baseline-maven-plugin</artifactId>
            <version>${bnd.version}</version>
            <configuration>
              <baseCoordinates>released:api:1.2.0</baseCoordinates>
              <diffignores>META-INF/maven/org.driftless/api/pom.xml,META-INF/maven/org.driftless/api/pom.properties</diffignores>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>baseline</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
