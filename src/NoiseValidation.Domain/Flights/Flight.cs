namespace NoiseValidation.Domain.Flights;

/// <summary>One movement: an arrival, a departure or an overflight.</summary>
internal sealed record Flight
{
    /// <summary>Counts the day's flights from 1, in order of time, with those of a list last.</summary>
    public int Number { get; init; }

    /// <summary>The flight's details as declared, with the operation and runway that the track shows.</summary>
    public required FlightDetails Details { get; init; }

    /// <summary>When it was observed nearest the runway. This decides its day.</summary>
    public required double Time { get; init; }

    public Basis Basis { get; init; }

    /// <summary><see cref="Trajectory.Unknown"/> for a flight of a list.</summary>
    public required Trajectory Path { get; init; }

    /// <summary>Why no model can be compared on this flight.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    /// <summary>Why the path's heights cannot be trusted, or empty.</summary>
    public string HeightProblem { get; init; } = "";

    public IReadOnlyList<string> StandIns { get; init; } = [];

    /// <summary>The times of the fixes the path rests on, ascending.</summary>
    public double[] FixTimes { get; init; } = [];

    /// <summary>How far off the height may be at each of those times. Empty unless some had to be rebuilt.</summary>
    public double[] HeightDoubtsM { get; init; } = [];

    /// <summary>The files and lines of those fixes.</summary>
    public string TrackSource { get; init; } = "";

    /// <summary>The first of those files. It serves the checks on newly built flights, and is not stored.</summary>
    public string TrackFile { get; init; } = "";

    /// <summary>How far off the height may be at a time; 0 on a flight whose heights were not rebuilt.</summary>
    public double HeightDoubtM(double time) =>
        HeightDoubtsM.Length < 2 ? 0 : Interpolation.Clamped(FixTimes, HeightDoubtsM, time);
}
