namespace NoiseValidation.Domain.Events;

/// <summary>A reason why an event's SEL may not be that of its aircraft alone.</summary>
internal sealed record EventFlag : IWorded<EventFlag>
{
    /// <summary>No time zone is farther from UTC.</summary>
    public const int MostHoursOff = 14;

    private readonly string word;

    private EventFlag(string word) => this.word = word;

    public static EventFlag Gap { get; } = new("a gap in the levels");

    public static EventFlag SecondPeak { get; } = new("a second peak");

    public static EventFlag LowMargin { get; } = new("too little margin over the background");

    public static EventFlag TwoAircraft { get; } = new("two aircraft were heard at once");

    public static EventFlag WrongDuration { get; } =
        new("its shape is not the aircraft's: it is much shorter or longer than the pass");

    public static EventFlag OtherSound { get; } =
        new("its shape is not the aircraft's: other sound, such as road traffic, raises it");

    public static EventFlag OtherType { get; } =
        new("the monitor gives another aircraft type than the flight, or than other monitors");

    public static EventFlag Overload { get; } = new("the meter was overloaded");

    public static EventFlag Swapped { get; } = new("its SEL and LAmax are probably swapped");

    public static EventFlag WrongClock { get; } = new("the station's clock is wrong, so it may be another flight's");

    public static EventFlag SeveralFlights { get; } = new("the list gives it to several flights");

    public static EventFlag SeveralRunways { get; } = new("the list gives it several runways or operations");

    public static EventFlag Overlap { get; } = new("it overlaps another event");

    public static EventFlag Split { get; } = new("its flight has another event at this station");

    public static EventFlag OnGround { get; } = new("the aircraft is on the ground");

    public static EventFlag ImpossibleGeometry { get; } = new("its listed distance and height are impossible");

    /// <param name="hoursLate">How much later the events are than the flights; negative if they are earlier.</param>
    public static EventFlag WrongTimeZone(int hoursLate) =>
        new(
            $"the events are {Math.Abs(hoursLate)} h {(hoursLate > 0 ? "later" : "earlier")} than the flights, "
                + "so the timezone of the measurements or of the tracks is wrong"
        );

    /// <summary>Flags are equal if their words are, so a stored one equals the one that it was written from.</summary>
    public static EventFlag FromWord(string word) => new(word);

    public string Word() => word;

    public override string ToString() => word;
}
