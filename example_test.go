package lilac_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lilac-logic/lilac"
)

func ExampleFile_Verify() {
	ctx := context.Background()
	file, err := lilac.Load(ctx, "examples/shuffle.lilac")
	if err != nil {
		log.Fatal(err)
	}
	report, err := file.Verify(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range report.Claims {
		fmt.Println(c.Owner, c.Kind, c.Verdict)
	}
	// Output:
	// shuffle ensures proved
	// shuffle argument proved
	// naive_shuffle ensures refuted
}

func ExampleCall_Query() {
	ctx := context.Background()
	file, err := lilac.Load(ctx, "examples/dice.lilac")
	if err != nil {
		log.Fatal(err)
	}
	call, err := file.Call(ctx, "dice(2)")
	if err != nil {
		log.Fatal(err)
	}
	answers, err := call.Query(ctx, []string{"Pr[S == 7]", "S >= 10", "indep(First, S == 7)"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answers[0].Number, answers[1].Distribution, answers[2].Result.Verdict)
	// Output: 1/6 [{false 5/6} {true 1/6}] proved
}

func ExampleCall_Sampler() {
	ctx := context.Background()
	file, err := lilac.Load(ctx, "examples/shuffle.lilac")
	if err != nil {
		log.Fatal(err)
	}
	call, err := file.Call(ctx, "shuffle()")
	if err != nil {
		log.Fatal(err)
	}
	results, err := call.Sampler(1).Next(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(call.Results()[0], results[0])
	// Output: A [1, 3, 2]
}
