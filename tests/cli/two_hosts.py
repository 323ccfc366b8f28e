"""Usage: unshare --net --uts python3 two_hosts.py PROGRAM ARGUMENT...

Runs the program under mpirun on two hosts: this process's own empty network namespace, and a second one.
The only link between them is a pair of tap devices, through which this script relays each packet late.
"""
import fcntl
import os
import queue
import struct
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

NEAR, FAR, SUBNET = "192.0.2.1", "192.0.2.2", "192.0.2.0/24"
LATENCY_SECONDS = 0.001
TUNSETIFF, IFF_TAP_WITHOUT_HEADER = 0x400454CA, 0x1002


def open_tap(name: str) -> int:
    device = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(device, TUNSETIFF, struct.pack("16sH22x", name.encode(), IFF_TAP_WITHOUT_HEADER))
    return device


def relay(source: int, target: int) -> None:
    packets: queue.Queue[tuple[float, bytes]] = queue.Queue()

    def receive() -> None:
        while packet := os.read(source, 1 << 16):
            packets.put((time.monotonic() + LATENCY_SECONDS, packet))

    def deliver() -> None:
        while True:
            due, packet = packets.get()
            time.sleep(max(0.0, due - time.monotonic()))
            os.write(target, packet)

    for work in (receive, deliver):
        threading.Thread(target=work, daemon=True).start()


def bring_up(enter: list[str], device: str, address: str) -> None:
    commands = f"link set lo up\naddress add {address}/24 dev {device}\nlink set {device} up\n"
    subprocess.run([*enter, "ip", "-batch", "-"], input=commands, text=True, check=True)


def run_ranks(enter: list[str], command: list[str]) -> int:
    with tempfile.TemporaryDirectory() as folder:
        agent = Path(folder, "agent")
        agent.write_text(f'#!/bin/sh\nshift\nexec {" ".join(enter)} sh -c "$*"\n')
        agent.chmod(0o700)
        settings = {
            "plm_rsh_agent": str(agent),
            "btl": "self,tcp",
            "btl_tcp_if_include": SUBNET,
            "oob_tcp_if_include": SUBNET,
            "hwloc_base_binding_policy": "none",
            "rtc": "^hwloc",
        }
        environment = {**os.environ, **{f"OMPI_MCA_{name}": value for name, value in settings.items()}}
        return subprocess.run(["mpirun", "--host", f"{NEAR},{FAR}", *command], env=environment).returncode


def main() -> int:
    if len(Path("/proc/net/route").read_text().splitlines()) > 1:
        sys.exit("this is not an empty network namespace")
    # The far host lasts until its input is closed.
    far_host = ["unshare", "--net", "--uts", "sh", "-c", "hostname far && echo ready && cat"]
    with subprocess.Popen(far_host, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as far:
        assert far.stdout and far.stdout.readline()
        enter = ["nsenter", "--net", "--uts", f"--target={far.pid}"]
        near_tap, far_tap = open_tap("near"), open_tap("far")
        subprocess.run(["ip", "link", "set", "far", "netns", str(far.pid)], check=True)
        bring_up([], "near", NEAR)
        bring_up(enter, "far", FAR)
        relay(near_tap, far_tap)
        relay(far_tap, near_tap)
        return run_ranks(enter, sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
