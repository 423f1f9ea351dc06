<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="org.onefold.server.log.LogLayout"/>
    </encoder>
  </appender>
  <logger name="org.onefold" level="INFO"/>
  <!-- Every failure that Javalin would log also reaches the server's code as an exception. -->
  <logger name="io.javalin" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
