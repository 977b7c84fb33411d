(* The PLC's half for one axis, in IEC 61131-3 Structured Text: clamp, ramp, read-back and heartbeat watch.
   It has not run on a PLC. Review it, and test it with a dial gauge. All lengths are in the mailbox's raw unit.
   The defaults fit the FANUC and SINUMERIK examples: 0.1 um a count, a limit of 150 um, 2 um/s, a cycle of 500 ms. *)
FUNCTION_BLOCK DriftlessAxis
VAR_INPUT
    Mailbox   : INT;          (* the offset's address *)
    Heartbeat : INT;          (* the heartbeat's address *)
    Status    : WORD;         (* plc.status; without it Sound stays false *)
    AxisBit   : INT := 4;     (* 4 for the machine file's first offset, 5 for the second, and so on *)
    Largest   : INT := 1500;  (* the offset's limit, or a little more *)
    Rate      : REAL := 40.0; (* per second; twice the offset's rate, so that it keeps up *)
    ScanTime  : REAL := 0.01; (* the seconds between two calls *)
    BeatTime  : TIME := T#3s; (* how long the heartbeat may stand still; at least three of the machine file's cycles *)
END_VAR
VAR_OUTPUT
    Applied : INT;            (* pass this to the control, and copy it to the offset's readback *)
    Alive   : BOOL;           (* raise a message while this is false *)
    Sound   : BOOL;           (* Driftless is active, and this axis follows *)
END_VAR
VAR RETAIN
    Position : REAL;          (* retained, or a restart of the PLC would be a jump to zero *)
END_VAR
VAR
    MostMove : REAL;
    LastBeat : INT;
    Started  : BOOL;
    HasBeat  : BOOL;
    Silence  : TON;
END_VAR

(* A heartbeat left over from before the PLC's start does not count. Nor does zero: that is a word that was cleared. *)
HasBeat := Heartbeat <> 0 AND (HasBeat OR (Started AND Heartbeat <> LastBeat));
Silence(IN := Heartbeat = LastBeat, PT := BeatTime);
LastBeat := Heartbeat;
Started := TRUE;
Alive := HasBeat AND NOT Silence.Q;

(* Without a heartbeat the last value stays. A jump to zero would mark the part. *)
IF Alive THEN
    MostMove := Rate * ScanTime;
    Position := Position + LIMIT(-MostMove, INT_TO_REAL(LIMIT(-Largest, Mailbox, Largest)) - Position, MostMove);
END_IF;
Applied := REAL_TO_INT(Position);

Sound := Alive AND (Status AND WORD#3) = WORD#1 AND (SHR(Status, AxisBit) AND WORD#1) = WORD#0;
END_FUNCTION_BLOCK
