"""Job shops as designs: each job visits each machine once, in an order and for times from a seed."""

import random
from typing import Any

from designer.design.document import from_data
from designer.design.schema import Design


def job_shop(seed: int, jobs: int = 10, machines: int = 5) -> Design:
    """Times are from 1 to 99, as in Taillard (1993). The horizon is what dispatching in turn would need."""
    chance = random.Random(seed)
    routes = [
        [(machine, chance.randint(1, 99)) for machine in chance.sample(range(machines), machines)]
        for _ in range(jobs)
    ]
    materials: dict[str, Any] = {}
    processes = {}
    job_ends, machine_ends = [0] * jobs, [0] * machines
    for job in range(jobs):
        materials |= {f"J{job}_{place}": {"storage": {}} for place in range(machines + 1)}
        materials[f"J{job}_0"]["storage"]["initial"] = 1
        materials[f"J{job}_{machines}"]["orders"] = [{"amount": 1}]
    for place in range(machines):
        for job, route in enumerate(routes):
            machine, duration = route[place]
            job_ends[job] = machine_ends[machine] = max(job_ends[job], machine_ends[machine]) + duration
            processes[f"J{job}_op{place + 1}"] = {
                "duration": duration,
                "equipment": f"M{machine}",
                "flow": 1,
                "inputs": {f"J{job}_{place}": 1},
                "outputs": {f"J{job}_{place + 1}": 1},
            }
    return from_data(
        {
            "format": 1,
            "name": f"Generated job shop {seed}",
            "time": {"horizon": max(job_ends)},
            "goal": "makespan",
            "materials": materials,
            "equipment": {f"M{machine}": {} for machine in range(machines)},
            "processes": processes,
        }
    )
