<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.locust</groupId>
    <artifactId>locust-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>locust-core</artifactId>
  <description>Storage and the vector engine</description>

  <dependencies>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
    <dependency>
      <groupId>at.yawk.lz4</groupId>
      <artifactId>lz4-java</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.re2j</groupId>
      <artifactId>re2j</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The vector width is a constant of the JVM, so each width gets a JVM of its own. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>kernels-128</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>*KernelTest</test>
              <systemPropertyVariables>
                <locust.vectorBits>128</locust.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>kernels-256</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>*KernelTest</test>
              <systemPropertyVariables>
                <locust.vectorBits>256</locust.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>kernels-512</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>*KernelTest</test>
              <systemPropertyVariables>
                <locust.vectorBits>512</locust.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
