export default {test: {include: ["test/unit/**/*.test.{js,ts}"], testTimeout: 60_000, hookTimeout: 60_000}};
