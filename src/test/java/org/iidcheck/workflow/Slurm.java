package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.iidcheck.testing.Tools;

/** A one-node Slurm on the loopback address, with all its files in one folder. */
final class Slurm implements AutoCloseable {
  private static final String CONFIG =
      """
      ClusterName=test
      SlurmctldHost=$HOST(127.0.0.1)
      SlurmctldPort=$CONTROLLER_PORT
      SlurmdPort=$NODE_PORT
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      SlurmUser=$USER
      SlurmdUser=$USER
      AuthInfo=socket=$HOME/munge.sock
      StateSaveLocation=$HOME/state
      SlurmdSpoolDir=$HOME/spool
      SlurmctldPidFile=$HOME/slurmctld.pid
      SlurmdPidFile=$HOME/slurmd.pid
      ProctrackType=proctrack/linuxproc
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU_Memory
      SchedulerParameters=batch_sched_delay=0,sched_interval=1
      SlurmdParameters=config_overrides
      JobCompType=jobcomp/filetxt
      JobCompLoc=$HOME/jobs.txt
      NodeName=$HOST NodeAddr=127.0.0.1 CPUs=4 RealMemory=16000
      PartitionName=main Nodes=ALL Default=YES State=UP
      """;

  private final Path home;
  private final List<Command.Running> daemons = new ArrayList<>();

  Slurm(Path home) {
    this.home = home;
  }

  Path config() {
    return home.resolve("slurm.conf");
  }

  /** A line of key=value words for each finished job. */
  List<String> jobs() throws IOException {
    return Files.readAllLines(home.resolve("jobs.txt"));
  }

  void start() throws IOException, InterruptedException {
    Tools.requirePrograms(
        "/usr/sbin/slurmctld /usr/sbin/slurmd sbatch scancel sinfo squeue"
            + " /usr/sbin/munged /usr/sbin/mungekey munge hostname");
    // munged wants its socket's folder open to all.
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.createDirectory(home.resolve("state"));
    Files.createDirectory(home.resolve("spool"));
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket controller = new ServerSocket(0, 1, loopback);
        ServerSocket node = new ServerSocket(0, 1, loopback)) {
      Files.writeString(
          config(),
          CONFIG
              .replace("$HOST", Tools.output(home, "hostname", "-s").strip())
              .replace("$CONTROLLER_PORT", Integer.toString(controller.getLocalPort()))
              .replace("$NODE_PORT", Integer.toString(node.getLocalPort()))
              .replace("$USER", System.getProperty("user.name"))
              .replace("$HOME", home.toString()));
    }
    command("/usr/sbin/mungekey")
        .with("--create", "--keyfile=" + home.resolve("munge.key"))
        .run()
        .assertExit(0);
    daemons.add(
        command("/usr/sbin/munged")
            .with(
                "--foreground",
                "--key-file=" + home.resolve("munge.key"),
                "--socket=" + home.resolve("munge.sock"),
                "--pid-file=" + home.resolve("munge.pid"),
                "--seed-file=" + home.resolve("munge.seed"))
            .start());
    await(command("munge").with("--no-input", "--socket=" + home.resolve("munge.sock")), "MUNGE:");
    daemons.add(command("/usr/sbin/slurmctld").with("-D").start());
    daemons.add(command("/usr/sbin/slurmd").with("-D").start());
    await(command("sinfo").with("--noheader", "--format=<%T>"), "<idle>");
  }

  private void await(Command probe, String answer) throws IOException, InterruptedException {
    for (int tries = 0; !probe.run().out().contains(answer); tries++) {
      for (Command.Running daemon : daemons) {
        assertTrue(daemon.process().isAlive() && tries < 150, Files.readString(daemon.err()));
      }
      Thread.sleep(200);
    }
  }

  private Command command(String program) {
    return new Command(home, Path.of(program)).env("SLURM_CONF", config());
  }

  @Override
  public void close() {
    try {
      for (Command.Running daemon : daemons) {
        daemon.kill();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
