(* The PLC's half for an offset that is a table over one position, in IEC 61131-3 Structured Text. It clamps and ramps
   each knot, holds them while the heartbeat stands still, and looks the table up in every scan, also then.
   It has not run on a PLC. Review it, and test it with a dial gauge. Offsets are in the mailbox's raw unit. *)
FUNCTION_BLOCK DriftlessTable
VAR_INPUT
    Mailbox   : ARRAY [0..16] OF INT;  (* the offset's addresses *)
    Knots     : ARRAY [0..16] OF REAL; (* the positions under 'over', in the same order *)
    Count     : INT := 3;              (* how many of them are used, from 2 to 17 *)
    Turn      : REAL := 0.0;           (* 360.0 for a rotary axis whose last knot is a turn after its first *)
    Place     : REAL;                  (* the axis's commanded machine position, without this offset *)
    Heartbeat : INT;                   (* the heartbeat's address *)
    Largest   : INT := 1500;           (* the offset's limit, or a little more *)
    Rate      : REAL := 40.0;          (* per second; twice the offset's rate, so that it keeps up *)
    ScanTime  : REAL := 0.01;          (* the seconds between two calls *)
    BeatTime  : TIME := T#3s;          (* how long the heartbeat may stand still; at least three of the machine file's cycles *)
END_VAR
VAR_OUTPUT
    Applied  : INT;                    (* pass this to the control as it is: a ramp after the look-up would lag the tool *)
    Readback : ARRAY [0..16] OF INT;   (* copy these to the offset's readbacks *)
    Alive    : BOOL;                   (* raise a message while this is false *)
END_VAR
VAR RETAIN
    Values : ARRAY [0..16] OF REAL;    (* retained, or a restart of the PLC would be a jump to zero *)
END_VAR
VAR
    MostMove : REAL;
    Here     : REAL;
    Share    : REAL;
    Last     : INT;
    Below    : INT;
    I        : INT;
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

Last := LIMIT(2, Count, 17) - 1;
MostMove := Rate * ScanTime;
FOR I := 0 TO Last DO
    IF Alive THEN
        Values[I] := Values[I] + LIMIT(-MostMove, INT_TO_REAL(LIMIT(-Largest, Mailbox[I], Largest)) - Values[I], MostMove);
    END_IF;
    Readback[I] := REAL_TO_INT(Values[I]);
END_FOR;

Here := Place;
IF Turn > 0.0 THEN
    Here := Here - Turn * DINT_TO_REAL(REAL_TO_DINT((Here - Knots[0]) / Turn - 0.5));
END_IF;
Below := 0;
(* Some compilers skip a loop whose bounds are equal, so this one takes in both ends. *)
FOR I := 0 TO Last DO
    IF I < Last AND Here >= Knots[I] THEN
        Below := I;
    END_IF;
END_FOR;

(* Beyond the knots the edge holds. Knots that are not in order give no look-up, and the last value stays. *)
IF Knots[Below + 1] > Knots[Below] THEN
    Share := LIMIT(0.0, (Here - Knots[Below]) / (Knots[Below + 1] - Knots[Below]), 1.0);
    Applied := REAL_TO_INT(Values[Below] + Share * (Values[Below + 1] - Values[Below]));
END_IF;
END_FUNCTION_BLOCK
